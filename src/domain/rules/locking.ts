import { hasLockScreen } from '../aggregates/method';
import { endStepUp } from '../aggregates/requests';
import { isUnlocked } from '../aggregates/session';
import { accept, refuse, type Decision, type LockState } from '../decision';
import type { Dialog } from '../dialog';
import { longerOf, type Elapsed } from '../elapsed';
import type { LockEvent, Timing } from '../events';
import type { Ledger } from '../ledger';
import type { LockReason } from '../vocabulary';
import { expire } from './signing';

export function lock(ledger: Ledger, reason: LockReason, timing: Timing | null): LockEvent[] {
  return [...endStepUp(ledger.requests, 'interrupted'), { type: 'Locked', reason, timing }];
}

/** The prompt that starts by itself, at launch and once on each return. */
export function promptIfDeviceLocked({ session, method, deviceKeys }: Ledger): Partial<Dialog> {
  const due = session.status === 'locked' && method.current === 'device' && !deviceKeys.lost;
  return due ? { prompt: { purpose: 'unlock' } } : {};
}

export function decideLockNow({ ledger }: LockState): Decision {
  return isUnlocked(ledger.session) ? shut(ledger, 'lock-now', null) : refuse('wrong-screen');
}

export function decideIdle({ ledger }: LockState, idle: Elapsed): Decision {
  const limitMs = ledger.policy.idleTimeoutMs;
  if (limitMs === null || ledger.session.status !== 'open') return accept();
  return longerOf(idle) >= limitMs ? shut(ledger, 'idle', { ...idle, limitMs }) : accept();
}

/** No prompt follows: Face ID would reopen the app for the face that is still in front of it. */
function shut(ledger: Ledger, reason: 'idle' | 'lock-now', timing: Timing | null): Decision {
  return accept(
    hasLockScreen(ledger.method) ? lock(ledger, reason, timing) : expire(ledger, reason, timing),
  );
}
