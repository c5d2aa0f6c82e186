import { departureOf, isGlance, isInTime, limitOf } from './presence';
import { clockWentBack } from './rules';
import { answerStepUp, expire, lock, loseHostSession, promptIfLocked } from './session';
import { hasLockScreen, log, NO_FLOW, note, store, type Absence, type State } from './state';

export function leaveIfGone(model: State): void {
  const departure = departureOf(model);
  if (!departure) return;
  dropFlow(model);
  if (model.session === 'open' && limitOf(model, departure) === 0) lock(model, 'background');
}

/** Judges the absences that have ended, oldest first, until one has to wait. */
export function judgeAbsences(model: State): void {
  for (const absence of model.app === 'active' ? model.absences : []) {
    leaveIfGone(model);
    if (!isGlance(model, absence)) {
      if (!absence.left && model.promptIsOurs) return;
      // A locked phone can make the host's token look gone.
      if (model.session !== 'out' && !model.hostSignedIn && model.doubt) return;
      comeBack(model, absence);
    }
    store(model, { absences: model.absences.slice(1) });
  }
}

function comeBack(model: State, absence: Absence): void {
  const open = model.session === 'open';
  const late = open && !isInTime(model, absence);
  const wentBack = clockWentBack(absence.from, absence.to ?? model.now);
  if (late && !hasLockScreen(model)) {
    expire(model, wentBack ? 'clock-moved-back' : 'inactivity');
  } else if (model.session !== 'out' && !model.hostSignedIn) loseHostSession(model);
  else if (late) lock(model, wentBack ? 'clock-moved-back' : lateReason(model, absence));
  else if (open) {
    dropFlow(model);
    log(model, 'Resumed');
    store(model, { touchedAt: model.now, tripMs: 0 });
  } else if (!absence.left) note(model, { ...NO_FLOW, prompt: model.prompt });
  if (absence.left || late) promptIfLocked(model);
}

function lateReason(model: State, absence: Absence): string {
  if (absence.onTrip && model.tripMs > limitOf(model, { ...absence, onTrip: false }))
    return 'trip-too-long';
  return absence.left ? 'grace-ended' : 'inactive';
}

function dropFlow(model: State): void {
  answerStepUp(model, 'interrupted');
  note(model, { ...NO_FLOW, setupOpen: model.setupOpen });
}
