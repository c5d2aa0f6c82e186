import { attemptsLeft } from '../aggregates/attempts';
import { dropActions, endStepUp } from '../aggregates/requests';
import { endSession } from '../aggregates/session';
import { everyCredentialIsKeyed } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import type { LockEvent, Timing } from '../events';
import type { Ledger } from '../ledger';
import type { ExpiryReason, Finding, SignOutOrder, SignOutReason } from '../vocabulary';

export interface SignOutTerms {
  readonly keepMethod?: boolean;
  readonly clearData?: boolean;
}

export function signOut(
  ledger: Ledger,
  reason: SignOutReason,
  { keepMethod = false, clearData = false }: SignOutTerms = {},
): LockEvent[] {
  return [
    ...endStepUp(ledger.requests, 'signed-out'),
    ...dropActions(ledger.requests, 'signed-out'),
    endSession(ledger.session, { reason, clearData }, keepMethod),
  ];
}

/** An expiry keeps whatever method there is. */
export function expire(ledger: Ledger, reason: ExpiryReason, timing: Timing | null): LockEvent[] {
  const expired: LockEvent = { type: 'SessionExpired', reason, timing };
  return [expired, ...signOut(ledger, reason, { keepMethod: true })];
}

export function loseHostSession(ledger: Ledger): LockEvent[] {
  return signOut(ledger, 'host-session-ended', { keepMethod: canKeepForAccount(ledger) });
}

export function signOutIfExhausted(ledger: Ledger): LockEvent[] {
  const exhausted = attemptsLeft(ledger.attempts, ledger.policy) === 0;
  return exhausted && ledger.session.status !== 'signed-out'
    ? signOut(ledger, 'too-many-attempts')
    : [];
}

export function reportViolation(ledger: Ledger, finding: Finding | null): LockEvent[] {
  return finding ? [{ type: 'IntegrityViolated', finding }, ...signOut(ledger, 'integrity')] : [];
}

export function decideSignIn({ ledger }: LockState, account?: string): Decision {
  const { session } = ledger;
  if (session.status !== 'signed-out') return refuse('wrong-screen');
  if (session.order) return refuse('sign-out-pending');
  const signedIn: LockEvent = account ? { type: 'SignedIn', account } : { type: 'SignedIn' };
  return accept([...dropMethodUnlessTheirs(ledger, account), signedIn]);
}

export function needsName({ session }: Ledger): boolean {
  return session.status !== 'signed-out' && session.account === undefined;
}

export function decideNameSession({ ledger }: LockState, account: string): Decision {
  return needsName(ledger) ? accept([{ type: 'SessionNamed', account }]) : refuse('wrong-screen');
}

/** Once signed out, there may still be a kept method to erase, or data to clear. */
export function decideSignOut({ ledger }: LockState, terms: SignOutTerms): Decision {
  const keepMethod = terms.keepMethod === true && canKeepForAccount(ledger);
  const hasWork = terms.clearData === true || (ledger.method.keptForAccount && !keepMethod);
  if (ledger.session.status === 'signed-out' && !hasWork) return refuse('wrong-screen');
  return accept(signOut(ledger, 'requested', { keepMethod, clearData: terms.clearData }));
}

/** A confirmation counts only for the order that the host was given. */
export function decideHostConfirmed({ ledger }: LockState, given: SignOutOrder): Decision {
  const { order } = ledger.session;
  const matches = order?.reason === given.reason && order.clearData === given.clearData;
  return accept(matches ? [{ type: 'HostSignOutConfirmed' }] : []);
}

/** With no account on record, no later sign-in could show that the method is its own. */
function canKeepForAccount({ session, method }: Ledger): boolean {
  return session.account !== undefined && method.current !== null;
}

function dropMethodUnlessTheirs(ledger: Ledger, account: string | undefined): LockEvent[] {
  const { method, session, policy } = ledger;
  if (method.current === null) return [];
  const compared =
    method.keptForAccount || (account !== undefined && session.account !== undefined);
  if (compared && account !== session.account) {
    return [{ type: 'MethodDropped', reason: 'other-account' }];
  }
  // The host is about to store its token, and a method from before the vault could not guard it.
  const unfit = policy.vault === true && !everyCredentialIsKeyed(ledger);
  return unfit ? [{ type: 'MethodDropped', reason: 'no-vault-key' }] : [];
}
