import type { LockEvent } from '../events';
import type { Policy } from '../policy';
import type { CheckPurpose } from '../vocabulary';

/** The one counter behind every screen that checks a PIN. */
export interface Attempts {
  readonly spent: number;
  /** An attempt that is paid for, but whose comparison has no recorded result. */
  readonly pending: CheckPurpose | null;
  /** The delay still owed after the last miss. */
  readonly delayMs: number;
}

export const NO_ATTEMPTS: Attempts = { spent: 0, pending: null, delayMs: 0 };

export function attemptsLeft(attempts: Attempts, policy: Policy): number {
  return Math.max(0, policy.maxAttempts - attempts.spent);
}

export function spendAttempt(
  attempts: Attempts,
  policy: Policy,
  purpose: CheckPurpose,
): LockEvent<'AttemptStarted'> {
  return {
    type: 'AttemptStarted',
    purpose,
    attempt: attempts.spent + 1,
    limit: policy.maxAttempts,
  };
}

/** An interrupted attempt costs what a miss does, or a kill would skip the delay. */
export function loseAttempt(
  attempts: Attempts,
  policy: Policy,
  type: 'AttemptFailed' | 'AttemptInterrupted',
  purpose: CheckPurpose,
): LockEvent {
  const left = attemptsLeft(attempts, policy);
  const delays = policy.missDelaysMs;
  const delayMs = delays[Math.min(attempts.spent, delays.length) - 1] ?? 0;
  return { type, purpose, attemptsLeft: left, delayMs: left > 0 ? delayMs : 0 };
}

export function evolveAttempts(attempts: Attempts, event: LockEvent): Attempts {
  switch (event.type) {
    case 'AttemptStarted':
      return { ...attempts, spent: event.attempt, pending: event.purpose };
    case 'AttemptFailed':
    case 'AttemptInterrupted':
      return { ...attempts, pending: null, delayMs: event.delayMs };
    case 'DelayServed':
      return { ...attempts, delayMs: 0 };
    case 'SignedOut':
      return { ...attempts, pending: null, delayMs: 0 };
    case 'PinVerified':
    case 'SignedIn':
      return NO_ATTEMPTS;
    case 'DeviceAuthSucceeded':
      return event.purpose === 'setup' || event.purpose === 'switch' ? NO_ATTEMPTS : attempts;
    default:
      return attempts;
  }
}
