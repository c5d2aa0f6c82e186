import { isKeyed, sensorWorks } from './keys';
import { departureOf, isGlance, isInTime, limitOf, noteAppState, userIsHere } from './presence';
import { openPrompt } from './prompt';
import { clockWentBack, hasLockScreen, timeBetween } from './rules';
import {
  answerStepUp,
  expire,
  lock,
  loseHostSession,
  makeVault,
  promptIfLocked,
  recordTrip,
  releaseStepUp,
  shut,
  signOut,
} from './session';
import { powerUp } from './start';
import { log, NO_FLOW, note, store, type Absence, type State } from './state';
import { screenOf, waitMs } from './view';

/** Catches up, deals with one thing, and follows it up. Says whether that thing was accepted. */
export function turn(model: State, deal?: () => boolean): boolean {
  if (model.power === 'unavailable' && model.triedInDoubt && userIsHere(model)) powerUp(model);
  if (model.power !== 'on') return false;
  model.triedInDoubt = model.doubt !== null;
  lookAround(model);
  const accepted = deal?.() ?? false;
  followUp(model);
  return accepted;
}

export function idleIsOver(model: State): boolean {
  const { session, rules, touchedAt, now } = model;
  const limitMs = rules.idleTimeoutMs ?? Infinity;
  return session === 'open' && timeBetween(touchedAt, now) >= limitMs && !departureOf(model);
}

/** What the lock notices, unasked, before it deals with anything else. */
function lookAround(model: State): void {
  leaveIfGone(model);
  if (model.app === 'active' && model.deviceUnchecked) {
    note(model, { deviceUnchecked: false, deviceAuth: deviceAuthOf(model) });
    if (!model.setPasscode && model.method === 'device') signOut(model, 'passcode-removed');
  }
  judgeAbsences(model);
  if (idleIsOver(model)) shut(model, 'idle');
  if (model.delayMs > 0) model.delayFrom ??= model.now.awake;
  if (model.delayMs > 0 && waitMs(model) === 0) {
    log(model, 'DelayServed');
    store(model, { delayMs: 0, delayFrom: null });
  }
}

/** What the lock does, unasked, once it has dealt with something. */
function followUp(model: State): void {
  lookAround(model);
  // A prompt that is no longer wanted excuses a pause no more than one that has answered.
  const paused = model.android && model.app === 'background' && !model.absence?.left;
  if (paused && model.promptShowing && !model.promptIsOurs) model.pausedAt ??= model.now;
  answerHost(model);
  const onTrip = [model.absence, ...model.absences].some((each) => each?.tripMs);
  if (model.tripMs > 0 && model.tasks.length === 0 && !onTrip) {
    log(model, 'TripEnded');
    store(model, { tripMs: 0 });
  }
  if (model.rules.vault && !model.vault && model.session === 'open' && isKeyed(model))
    makeVault(model);
  if (model.prompt && !model.promptIsOurs && userIsHere(model) && !departureOf(model)) {
    // Only on Android can the app be active under an abandoned prompt.
    if (model.promptShowing) model.undecided = true;
    openPrompt(model);
    if (model.promptShowing) pauseForPrompt(model);
    else answerHost(model);
  }
  if (model.order) {
    const { reason, clearData } = model.order;
    const orders = [...model.orders, clearData ? `${reason}, clearing data` : reason];
    store(model, { order: null, orders });
  }
}

function answerHost(model: State): void {
  const { held, stepUp } = model;
  if (model.session === 'out') store(model, { held: held.filter((each) => each.acrossSignIn) });
  if (!userIsHere(model) || screenOf(model) !== 'app') return;
  store(model, { heldActionsRun: model.heldActionsRun + held.length, held: [] });
  if (stepUp && stepUp !== 'asking') releaseStepUp(model, stepUp);
}

function pauseForPrompt(model: State): void {
  if (model.android && !model.promptPauses) return;
  model.app = model.android ? 'background' : 'inactive';
  noteAppState(model, model.app);
}

function deviceAuthOf(model: State): string {
  if (!model.setPasscode) return 'no-passcode';
  return sensorWorks(model) ? model.sensor : 'passcode';
}

function leaveIfGone(model: State): void {
  const departure = departureOf(model);
  if (!departure) return;
  dropFlow(model);
  if (model.session !== 'open') return;
  if (limitOf(model, departure) === 0) lock(model, 'background');
  else showLimit(model, departure);
}

/** The log shows the limit that a trip is held to. */
function showLimit(model: State, { tripMs }: Absence): void {
  if (tripMs > 0 && tripMs !== model.tripMs) recordTrip(model, tripMs);
}

/** Judges the absences that have ended, oldest first, until one has to wait. */
function judgeAbsences(model: State): void {
  while (model.app === 'active') {
    leaveIfGone(model);
    const [absence] = model.absences;
    if (!absence) return;
    // Until its prompt answers, Android's pause may yet turn out to be a departure.
    if (model.lostPrompt) return;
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
  if (late && !hasLockScreen(model.method)) {
    expire(model, wentBack ? 'clock-moved-back' : 'inactivity');
  } else if (model.session !== 'out' && !model.hostSignedIn) loseHostSession(model);
  else if (late) {
    showLimit(model, absence);
    lock(model, wentBack ? 'clock-moved-back' : lateReason(model, absence));
  } else if (open) {
    showLimit(model, absence);
    dropFlow(model);
    log(model, 'Resumed');
    store(model, { touchedAt: model.now, tripMs: 0 });
  } else if (!absence.left) note(model, { ...NO_FLOW, prompt: model.prompt });
  if (absence.left || late) promptIfLocked(model);
}

function lateReason(model: State, absence: Absence): string {
  if (absence.tripMs > limitOf(model, { ...absence, tripMs: 0 })) return 'trip-too-long';
  return absence.left ? 'grace-ended' : 'inactive';
}

function dropFlow(model: State): void {
  answerStepUp(model, 'interrupted');
  note(model, { ...NO_FLOW, setupOpen: model.setupOpen });
}
