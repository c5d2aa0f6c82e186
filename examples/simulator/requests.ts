// What a host asks of the lock. Each puts the lock's answer on the page.
import type { AppLock, IntentResult } from 'applock-kit';
import { challengeFor, receiptProves } from './backend';
import type { Simulation } from './simulation';

export async function ask(
  simulation: Simulation,
  name: string,
  intent: (lock: AppLock) => Promise<IntentResult>,
): Promise<void> {
  const { lock } = simulation.getState();
  if (!lock) return;
  const result = await intent(lock);
  simulation.report(`${name}: ${result.ok ? 'done' : result.reason}`);
}

export async function stepUp(simulation: Simulation, reason: string, action: string) {
  const result = await simulation.getState().lock?.stepUp(reason, { action });
  if (result) simulation.report(`Step-up: ${result.outcome}`);
  return result?.proved ?? false;
}

export async function stepUpForReceipt(simulation: Simulation, lock: AppLock): Promise<void> {
  const nonce = crypto.randomUUID();
  const options = { action: 'pay-rent', challenge: challengeFor(900, nonce) };
  const { outcome, receipt } = await lock.stepUp('Pay $900.00 in rent', options);
  if (!receipt) return simulation.report(`Step-up: ${outcome}, so no receipt`);

  const publicKey = await lock.auditPublicKey();
  const verdictOn = async (dollars: number) =>
    (await receiptProves(receipt, publicKey, challengeFor(dollars, nonce))) ? 'valid' : 'refused';
  simulation.report(
    `Receipt: ${await verdictOn(900)} for $900, ${await verdictOn(9000)} for $9,000`,
  );
}

/** Following a link or a notification brings the app to the front. */
export async function follow(
  simulation: Simulation,
  source: 'deep-link' | 'notification',
  page: string,
  options?: { acrossSignIn: boolean },
): Promise<void> {
  simulation.open();
  simulation.report(`${page}: held`);
  const show = () => simulation.update({ openedPage: page });
  const fate = await simulation.getState().lock?.whenUnlocked(show, source, options);
  simulation.report(`${page}: ${fate}`);
}

export async function readToken(simulation: Simulation, lock: AppLock): Promise<void> {
  const result = await lock.vault.get('token');
  simulation.report(`Read token: ${result.ok ? (result.value ?? 'none stored') : result.reason}`);
}

/** The server answers only when told to, so there is time to lock the app first. */
export async function refreshToken(simulation: Simulation, lock: AppLock): Promise<void> {
  const askServer = (old: string | null) =>
    new Promise<string>((resolve) => {
      simulation.update({ answerRefresh: () => resolve(`${old ?? 'tok'}_new`) });
      simulation.report('Refresh token: waiting for the server');
    }).finally(() => simulation.update({ answerRefresh: null }));
  const result = await lock.vault.update('token', askServer);
  simulation.report(`Refresh token: ${result.ok ? 'stored' : result.reason}`);
}
