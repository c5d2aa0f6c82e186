import type { Details, Enrolment } from 'applock-kit';
import { cached } from './cache';
import { watchSession } from './host-session';
import { http } from './http';
import type { Verdict } from './mock-payments';
import { accessToken, refresh } from './session';

/** Calls the server as the signed-in user, and once more after a refresh if it answers 401. */
async function call<Answer>(path: string, body?: object): Promise<Answer> {
  // One user's request must not be repeated with the next user's token.
  const requireSession = watchSession();
  async function attempt() {
    requireSession();
    const token = await accessToken();
    const answer = await http<Answer>(path, body, token);
    requireSession();
    return { token, answer };
  }

  const first = await attempt();
  if (first.answer) return first.answer;
  await refresh(first.token);
  const { answer } = await attempt();
  if (!answer) throw new Error('The server refused a new token.');
  return answer;
}

export const api = {
  profile: () => cached('profile', () => call<{ name: string }>('/profile')),
  challengeFor: (payee: string, amount: string) =>
    call<{ challenge: string; details: Details }>('/challenge', { payee, amount }),
  approve: (receipt: string) => call<Verdict>('/approve', { receipt }),
  register: (enrolment: Enrolment, password: string) =>
    call<{ registered: boolean }>('/register', { enrolment, password }),
};
