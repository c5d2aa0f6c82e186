import { hasLockScreen } from '../aggregates/method';
import { endStepUp } from '../aggregates/requests';
import { isUnlocked } from '../aggregates/session';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { NO_DIALOG } from '../dialog';
import { INACTIVE_LIMIT_MS, judgeTiming } from '../elapsed';
import type { LockEvent, Timing } from '../events';
import { evolve, type Ledger } from '../ledger';
import type { Return } from '../presence';
import type { LockReason } from '../vocabulary';
import { lock, promptIfDeviceLocked } from './locking';
import { expire, loseHostSession } from './signing';

export function decideAllowTrip({ ledger }: LockState, limitMs: number): Decision {
  if (ledger.session.status !== 'open') return refuse('wrong-screen');
  return accept([{ type: 'TripAllowed', limitMs }]);
}

export function decideEndTrip({ ledger }: LockState): Decision {
  return accept(ledger.requests.tripLimitMs === null ? [] : [{ type: 'TripEnded' }]);
}

export function decideLeave({ ledger, dialog }: LockState, tripLimitMs?: number): Decision {
  const abandoned = { ...NO_DIALOG, setupOpen: dialog.setupOpen };
  if (ledger.session.status !== 'open') return accept([], abandoned);
  if (limitOf(ledger, { away: null, tripLimitMs }) === 0)
    return accept(lock(ledger, 'background', null));
  return accept([...recordTrip(ledger, tripLimitMs), ...goAway(ledger)], abandoned);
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
  const trip = recordTrip(ledger, back.tripLimitMs);
  if (timing && verdict === 'in-time') return resume({ ledger, dialog }, trip, timing);
  const locked = [...trip, ...lock(ledger, tampered ? verdict : lateReason(ledger, back), timing)];
  return accept(locked, promptIfDeviceLocked(locked.reduce(evolve, ledger)));
}

/** An inactive spell too short to need a decision, or a record. */
export function isGlance(ledger: Ledger, back: Return): boolean {
  return back.onlyInactive === true && isInTime(ledger, { ...back, tripLimitMs: 0 });
}

export function isInTime(ledger: Ledger, back: Return): boolean {
  const limitMs = limitOf(ledger, back);
  return back.away !== null && judgeTiming({ ...back.away, limitMs }) === 'in-time';
}

function limitOf({ method, policy }: Ledger, { onlyInactive, tripLimitMs = 0 }: Return): number {
  const grace = Math.max(policy.gracePeriodMs, onlyInactive ? INACTIVE_LIMIT_MS : 0);
  const usual = hasLockScreen(method) ? grace : policy.awayLimitMs;
  return Math.max(usual, tripLimitMs);
}

function lateReason(ledger: Ledger, back: Return): LockReason {
  if (limitOf(ledger, back) > limitOf(ledger, { ...back, tripLimitMs: 0 })) return 'trip-too-long';
  return back.onlyInactive ? 'inactive' : 'grace-ended';
}

/** A trip spent inactive, under a permission dialog say, is recorded like any other. */
function resume({ ledger, dialog }: LockState, trip: LockEvent[], timing: Timing): Decision {
  const resumed: LockEvent = { type: 'Resumed', timing };
  if (ledger.session.status === 'away') return accept([resumed]);
  return accept([...trip, ...goAway(ledger), resumed], {
    ...NO_DIALOG,
    setupOpen: dialog.setupOpen,
  });
}

/** The log must show the limit that a trip is held to. A task's later trips get what is left of its own. */
function recordTrip({ session, requests }: Ledger, limitMs: number | undefined): LockEvent[] {
  const isNews = limitMs !== undefined && limitMs !== requests.tripLimitMs;
  return isNews && session.status === 'open' ? [{ type: 'TripAllowed', limitMs }] : [];
}

function goAway({ requests }: Ledger): LockEvent[] {
  return [...endStepUp(requests, 'interrupted'), { type: 'AppLeft' }];
}
