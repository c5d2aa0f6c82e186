import { api } from './api';
import { lock } from './lock';
import { storage } from './storage';

/** The `enrolmentId` that the bank last took. A new PIN, key or method gives the snapshot another. */
export const registeredId = () => storage.get('registered');

/** Never call it by itself when the id changes: the bank must be shown who made the change. */
export async function register(password: string): Promise<boolean> {
  const { enrolmentId = '' } = lock.getSnapshot();
  const { registered } = await api.register(await lock.enrolment(), password);
  if (registered) await storage.set('registered', enrolmentId);
  return registered;
}

/** Gives `'paid'`, or why not: the step-up's outcome, or the server's refusal. */
export async function pay(payee: string, amount: string): Promise<string> {
  const { challenge, details } = await api.challengeFor(payee, amount);
  const { outcome, receipt } = await lock.stepUp('Send a payment', {
    action: 'pay',
    challenge,
    details,
  });
  if (!receipt) return outcome;
  const verdict = await api.approve(receipt);
  return verdict.valid ? 'paid' : verdict.reason;
}
