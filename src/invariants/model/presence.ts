import type { AppState } from '../../index';
import {
  BOUNCE_GAP_MS,
  CLOCK_SLACK_MS,
  DOUBT_MS,
  hasLockScreen,
  INACTIVE_MS,
  isWithin,
  RESUME_MS,
  timeBetween,
  type Instant,
} from './rules';
import { note, type Absence, type State, type Task } from './state';

/** The visit to the background that the lock has yet to see the end of. */
export function departureOf({ absence, absences }: State): Absence | null {
  return absences.find(({ left }) => left) ?? (absence?.left ? absence : null);
}

export function userIsHere({ app, doubt }: State): boolean {
  return app === 'active' && !doubt;
}

export function limitOf(model: State, { left, tripMs }: Absence): number {
  const { awayLimitMs, gracePeriodMs } = model.rules;
  const grace = left ? gracePeriodMs : Math.max(gracePeriodMs, INACTIVE_MS);
  return Math.max(hasLockScreen(model.method) ? grace : awayLimitMs, tripMs);
}

export function isInTime(model: State, absence: Absence): boolean {
  return isWithin(absence.from, absence.to ?? model.now, limitOf(model, absence));
}

export function isGlance(model: State, absence: Absence): boolean {
  return !absence.left && isInTime(model, { ...absence, tripMs: 0 });
}

/** If the user came back now, they would need no proof. */
export function isUnlocked(model: State): boolean {
  const absences = model.absence ? [...model.absences, model.absence] : model.absences;
  return model.session === 'open' && absences.every((each) => isInTime(model, each));
}

/** What a running lock makes of the state that the phone reports. */
export function noteAppState(model: State, app: AppState): void {
  if (app === 'active') return noteReturn(model);
  const { now } = model;
  // Android's prompt may pause the app, which looks exactly like leaving.
  const pauses =
    app === 'background' &&
    model.android &&
    ((model.promptShowing && model.promptIsOurs) || model.pausedAt !== null);
  const begun = model.absence ??
    model.doubt?.absence ?? { from: lessSleep(model), left: false, tripMs: 0 };
  const expects = ({ from, limitMs, leftMs }: Task) =>
    !begun.left && leftMs > 0 && isWithin(from, now, limitMs);
  const tripMs = Math.max(begun.tripMs, ...model.tasks.filter(expects).map(({ leftMs }) => leftMs));
  const left = begun.left || (app === 'background' && !pauses);
  note(model, {
    absence: { from: begun.from, left, tripMs },
    tasks: model.tasks.map((task) => ({ ...task, away: task.away || expects(task) })),
    doubt: null,
    inactiveAt: app === 'inactive' ? now : null,
  });
}

/** A phone does not sleep under an active app, so the app had left by then. */
function lessSleep({ now, activeSince }: State): Instant {
  const { wall, awake } = activeSince ?? now;
  const sleptMs = now.wall - wall - (now.awake - awake);
  return sleptMs > CLOCK_SLACK_MS ? { ...now, wall: now.wall - sleptMs } : now;
}

function noteReturn(model: State): void {
  const { absence, now, inactiveAt, pausedAt } = model;
  note(model, { absence: null, inactiveAt: null, pausedAt: null, deviceUnchecked: true });
  model.activeSince = now;
  if (!absence) return;
  const stayedAway = pausedAt !== null && !isWithin(pausedAt, now, RESUME_MS);
  const mayBeFalse =
    absence.left && inactiveAt !== null && isWithin(inactiveAt, now, BOUNCE_GAP_MS);
  const [left, awayMs] = [absence.left || stayedAway, timeBetween(absence.from, now)];
  const charge = (task: Task) =>
    task.away && (left || awayMs > INACTIVE_MS) && { from: now, leftMs: task.leftMs - awayMs };
  note(model, {
    tasks: model.tasks.map((task) => ({ ...task, ...charge(task), away: false })),
    absences: [...model.absences, { ...absence, left, to: now }],
    doubt: mayBeFalse ? { absence, untilAwake: now.awake + DOUBT_MS } : null,
  });
}

/** The owner was there `now`: a proof excuses an inactive spell so far, and a sign-in any absence. */
export function restartAbsence(model: State, now: Instant, by: 'proof' | 'sign-in'): void {
  const { absence, absences, doubt } = model;
  const excused = (each: Absence) => by === 'sign-in' || !each.left;
  note(model, {
    activeSince: now,
    absence: absence && excused(absence) ? { ...absence, from: now } : absence,
    absences: absences.filter((each) => !excused(each)),
    doubt: doubt && { ...doubt, absence: { ...doubt.absence, from: now } },
  });
}
