import { loseAttempt } from '../aggregates/attempts';
import { hasLockScreen } from '../aggregates/method';
import { dropActions, endStepUp } from '../aggregates/requests';
import { isUnlocked } from '../aggregates/session';
import { accept, type Decision, type LockState } from '../decision';
import type { LockEvent } from '../events';
import { evolve, batchOf, type Ledger } from '../ledger';
import { samePolicy, type Policy } from '../policy';
import type { Finding, Origin, UpgradeFacts } from '../vocabulary';
import { lock, promptIfDeviceLocked } from './locking';
import { expire, loseHostSession, reportViolation, signOut, signOutIfExhausted } from './signing';

export interface InstallFacts {
  readonly origin: Origin;
  readonly policy: Policy;
  readonly hostSignedIn: boolean;
  readonly upgrade: UpgradeFacts;
}

export interface LaunchFacts {
  readonly finding: Finding | null;
  readonly policy: Policy;
  readonly hostSignedIn: boolean;
}

export function decideInstall({ ledger }: LockState, facts: InstallFacts): Decision {
  return accept([
    { type: 'Installed', origin: facts.origin, legacyPin: facts.upgrade.hasPin },
    { type: 'PolicyAdopted', policy: facts.policy },
    ...greet(ledger, facts),
  ]);
}

function greet(ledger: Ledger, { origin, hostSignedIn, upgrade }: InstallFacts): LockEvent[] {
  // Only a fresh start may take the upgrade route, or deleting the log would offer it again.
  if (origin === 'damaged-keychain') return signOut(ledger, 'integrity');
  if (origin !== 'fresh') return signOut(ledger, origin);
  if (!hostSignedIn) return [];
  if (upgrade.eligible) return [{ type: 'UpgradeOffered', legacyPin: upgrade.hasPin }];
  return expire(ledger, 'cold-launch', null);
}

export function decideLaunch({ ledger }: LockState, facts: LaunchFacts): Decision {
  const events = batchOf(
    ledger,
    (now) => reportViolation(now, facts.finding),
    (now) => [{ type: 'Launched' }, ...dropActions(now.requests, 'restart')],
    settleInterruptedWork,
    // Before the new policy, so that a raised limit cannot hand back a last attempt.
    signOutIfExhausted,
    (now) => adoptPolicy(now, facts.policy),
    signOutIfExhausted,
    signOutIfNoWayIn,
    (now) => closeSession(now, facts.hostSignedIn),
  );
  return accept(events, promptIfDeviceLocked(events.reduce(evolve, ledger)));
}

/**
 * Storage is back after a fault, in the same process. No prompt starts by itself: a fault that
 * strikes on every unlock would otherwise prompt for ever.
 */
export function decideRecover({ ledger }: LockState, finding: Finding | null): Decision {
  return accept(
    batchOf(
      ledger,
      (now) => reportViolation(now, finding),
      () => [{ type: 'Recovered' }],
      settleInterruptedWork,
      signOutIfExhausted,
      (now) =>
        isUnlocked(now.session) && hasLockScreen(now.method) ? lock(now, 'recovery', null) : [],
    ),
  );
}

function settleInterruptedWork({ attempts, policy, requests }: Ledger): LockEvent[] {
  const { pending } = attempts;
  const lost = pending ? [loseAttempt(attempts, policy, 'AttemptInterrupted', pending)] : [];
  return [...lost, ...endStepUp(requests, 'interrupted')];
}

function adoptPolicy(ledger: Ledger, policy: Policy): LockEvent[] {
  return samePolicy(ledger.policy, policy) ? [] : [{ type: 'PolicyAdopted', policy }];
}

/** An update has taken away the backup PIN that stood in for a lost key. */
function signOutIfNoWayIn(ledger: Ledger): LockEvent[] {
  return ledger.deviceKeys.lost && !ledger.method.pin ? signOut(ledger, 'key-missing') : [];
}

function closeSession(ledger: Ledger, hostSignedIn: boolean): LockEvent[] {
  const { session, method } = ledger;
  if (session.status === 'signed-out') {
    // A sign-in that the lock never heard of: whoever holds the phone must not inherit it.
    return hostSignedIn && !session.order ? expire(ledger, 'cold-launch', null) : [];
  }
  if (!hasLockScreen(method) && !method.upgrading) return expire(ledger, 'cold-launch', null);
  if (!hostSignedIn) return loseHostSession(ledger);
  return isUnlocked(session) ? lock(ledger, 'launch', null) : [];
}
