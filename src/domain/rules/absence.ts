import { hasLockScreen } from '../aggregates/method';
import { endStepUp } from '../aggregates/requests';
import { isUnlocked } from '../aggregates/session';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { NO_DIALOG } from '../dialog';
import { judgeTiming } from '../elapsed';
import type { LockEvent, Timing } from '../events';
import { evolve, type Ledger } from '../ledger';
import type { Return } from '../presence';
import type { LockReason } from '../vocabulary';
import { lock, promptIfDeviceLocked } from './locking';
import { expire, loseHostSession } from './signing';

/** Longer than a glance at Control Centre or a call banner, and shorter than a walk from the desk. */
const INACTIVE_LIMIT_MS = 60_000;

export function decideAllowTrip({ ledger }: LockState, limitMs: number): Decision {
  if (ledger.session.status !== 'open') return refuse('wrong-screen');
  return accept([{ type: 'TripAllowed', limitMs }]);
}

export function decideEndTrip({ ledger }: LockState): Decision {
  return accept(ledger.requests.tripLimitMs === null ? [] : [{ type: 'TripEnded' }]);
}

export function decideLeave({ ledger, dialog }: LockState, onTrip = false): Decision {
  const abandoned = { ...NO_DIALOG, setupOpen: dialog.setupOpen };
  if (ledger.session.status !== 'open') return accept([], abandoned);
  const spared = limitOf(ledger, { away: null, onTrip }) > 0;
  return spared ? accept(goAway(ledger), abandoned) : accept(lock(ledger, 'background', null));
}

export function decideReturn({ ledger, dialog }: LockState, back: Return): Decision {
  if (isGlance(ledger, back)) return accept();
  const { session, method } = ledger;
  const timing = back.away && { ...back.away, limitMs: limitOf(ledger, back) };
  const verdict = timing && judgeTiming(timing);
  const tampered = verdict === 'clock-moved-back';
  const judged = back.onlyInactive ? isUnlocked(session) : session.status === 'away';

  if (judged && verdict !== 'in-time' && !hasLockScreen(method)) {
    return accept(expire(ledger, tampered ? verdict : 'inactivity', timing));
  }
  if (back.hostSessionGone && session.status !== 'signed-out') {
    return accept(loseHostSession(ledger));
  }
  if (!judged) {
    // A half-finished upgrade, its old PIN already proved, must not wait for whoever comes next.
    const abandoned = { ...NO_DIALOG, prompt: dialog.prompt };
    return accept([], back.onlyInactive ? abandoned : promptIfDeviceLocked(ledger));
  }
  if (timing && verdict === 'in-time') return resume({ ledger, dialog }, timing);
  const locked = lock(ledger, tampered ? verdict : lateReason(ledger, back), timing);
  return accept(locked, promptIfDeviceLocked(locked.reduce(evolve, ledger)));
}

/** An inactive spell too short to need a decision, or a record. */
export function isGlance(ledger: Ledger, back: Return): boolean {
  return back.onlyInactive === true && isInTime(ledger, { ...back, onTrip: false });
}

export function isInTime(ledger: Ledger, back: Return): boolean {
  const limitMs = limitOf(ledger, back);
  return back.away !== null && judgeTiming({ ...back.away, limitMs }) === 'in-time';
}

function limitOf({ method, policy, requests }: Ledger, { onlyInactive, onTrip }: Return): number {
  const grace = Math.max(policy.gracePeriodMs, onlyInactive ? INACTIVE_LIMIT_MS : 0);
  const usual = hasLockScreen(method) ? grace : policy.awayLimitMs;
  return Math.max(usual, onTrip ? (requests.tripLimitMs ?? 0) : 0);
}

function lateReason(ledger: Ledger, back: Return): LockReason {
  if (limitOf(ledger, back) > limitOf(ledger, { ...back, onTrip: false })) return 'trip-too-long';
  return back.onlyInactive ? 'inactive' : 'grace-ended';
}

/** A trip spent inactive, under a permission dialog say, is recorded like any other. */
function resume({ ledger, dialog }: LockState, timing: Timing): Decision {
  const resumed: LockEvent = { type: 'Resumed', timing };
  if (ledger.session.status === 'away') return accept([resumed]);
  return accept([...goAway(ledger), resumed], { ...NO_DIALOG, setupOpen: dialog.setupOpen });
}

function goAway({ requests }: Ledger): LockEvent[] {
  return [...endStepUp(requests, 'interrupted'), { type: 'AppLeft' }];
}
