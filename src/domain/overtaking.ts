import type { EventType } from './events';
import type { SignOutTerms } from './rules/signing';

/** What the user or host can ask for that must not wait for slow work to grant something. */
export type Exit = 'Cancel' | 'LockNow' | 'SignOut' | 'Stop';

export function hidesApp(queued: readonly Exit[]): boolean {
  return queued.some((exit) => exit !== 'Cancel');
}

/** How the exits still queued overtake a check, save or prompt that is about to report. */
export function withdrawalFor(queued: readonly Exit[]): 'closing' | 'cancel' | null {
  if (queued.length === 0) return null;
  return hidesApp(queued) ? 'closing' : 'cancel';
}

/**
 * A sign-in reported before one of these speaks of the session that it ended. Recovery is among
 * them because it may adopt either of the others from the log.
 */
export function voidsQueuedSignIn(recorded: EventType): boolean {
  return ['SignedOut', 'HostSignOutConfirmed', 'Recovered'].includes(recorded);
}

export function strictestOf(one: SignOutTerms, other: SignOutTerms): Required<SignOutTerms> {
  return {
    keepMethod: one.keepMethod === true && other.keepMethod === true,
    clearData: one.clearData === true || other.clearData === true,
  };
}

/** Whether `asked` demands anything that `taken` does not. */
export function addsTo(taken: SignOutTerms, asked: SignOutTerms): boolean {
  const erases = taken.keepMethod === true && asked.keepMethod !== true;
  return erases || (asked.clearData === true && taken.clearData !== true);
}
