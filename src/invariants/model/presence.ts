import type { AppState } from '../../index';
import { BOUNCE_GAP_MS, DOUBT_MS, hasLockScreen, INACTIVE_MS, isWithin, RESUME_MS } from './rules';
import type { Instant } from './rules';
import { note, type Absence, type State } from './state';

/** The visit to the background that the lock has yet to see the end of. */
export function departureOf({ absence, absences }: State): Absence | null {
  return absences.find(({ left }) => left) ?? (absence?.left ? absence : null);
}

export function userIsHere({ app, doubt }: State): boolean {
  return app === 'active' && !doubt;
}

export function limitOf(model: State, { left, onTrip }: Absence): number {
  const { awayLimitMs, gracePeriodMs } = model.rules;
  const grace = left ? gracePeriodMs : Math.max(gracePeriodMs, INACTIVE_MS);
  return Math.max(hasLockScreen(model.method) ? grace : awayLimitMs, onTrip ? model.tripMs : 0);
}

export function isInTime(model: State, absence: Absence): boolean {
  return isWithin(absence.from, absence.to ?? model.now, limitOf(model, absence));
}

export function isGlance(model: State, absence: Absence): boolean {
  return !absence.left && isInTime(model, { ...absence, onTrip: false });
}

/** What a running lock makes of the state that the phone reports. */
export function noteAppState(model: State, app: AppState): void {
  if (app === 'active') return noteReturn(model);
  const { now, task } = model;
  // Android's prompt may pause the app, which looks exactly like leaving.
  const pauses =
    app === 'background' &&
    model.android &&
    ((model.promptShowing && model.promptIsOurs) || model.pausedAt !== null);
  const begun = model.absence ?? model.doubt?.absence ?? { from: now, left: false, onTrip: false };
  const expected = !begun.left && task !== null && isWithin(task.from, now, task.limitMs);
  const left = begun.left || (app === 'background' && !pauses);
  note(model, {
    absence: { from: begun.from, left, onTrip: begun.onTrip || expected },
    doubt: null,
    inactiveAt: app === 'inactive' ? now : null,
  });
}

function noteReturn(model: State): void {
  const { absence, now, inactiveAt, pausedAt } = model;
  note(model, { absence: null, inactiveAt: null, pausedAt: null, deviceUnchecked: true });
  if (!absence) return;
  const stayedAway = pausedAt !== null && !isWithin(pausedAt, now, RESUME_MS);
  const mayBeFalse =
    absence.left && inactiveAt !== null && isWithin(inactiveAt, now, BOUNCE_GAP_MS);
  note(model, {
    absences: [...model.absences, { ...absence, left: absence.left || stayedAway, to: now }],
    doubt: mayBeFalse ? { absence, untilAwake: now.awake + DOUBT_MS } : null,
  });
}

/** The owner was there `now`: a proof excuses an inactive spell so far, and a sign-in any absence. */
export function restartAbsence(model: State, now: Instant, by: 'proof' | 'sign-in'): void {
  const { absence, absences, doubt } = model;
  const excused = (each: Absence) => by === 'sign-in' || !each.left;
  note(model, {
    absence: absence && excused(absence) ? { ...absence, from: now } : absence,
    absences: absences.filter((each) => !excused(each)),
    doubt: doubt && { ...doubt, absence: { ...doubt.absence, from: now } },
  });
}
