import type { AppState } from '../../index';
import { rulesOf } from './rules';
import type { Action, Answer, Intent, Launch, Spoil } from '../story';
import { answerStepUp, endPrompt, open, PROVED, type PromptEnd } from './session';
import { close, powerUp } from './start';
import { NO_FLOW, NO_MEMORY, NO_OUTPUT, note, store, type State } from './state';
import { tap } from './taps';
import { followUp, idleIsOver, lookAround } from './turn';

const PROMPT_ENDS: Partial<Record<Answer, PromptEnd>> = {
  match: 'passed',
  cancel: 'cancelled',
  'no-passcode': 'no-passcode',
};

/** What the phone, rather than the lock, made of an action. */
export interface Circumstances {
  readonly hostSignedIn: boolean;
  /** iOS is taking no passcode, right or wrong. */
  readonly passcodeLockedOut: boolean;
  readonly damage: 'all' | 'end' | 'middle' | null;
  readonly lost: Spoil | 'pin' | null;
  /** A fault struck, so the stages on the way are wanted too. */
  readonly troubled: boolean;
}

/** Every state in which `action` may end if nothing goes wrong, each with the stages on its way. */
export function outcomes(state: State, action: Action, circumstances: Circumstances): State[] {
  const model = { ...state };
  note(model, NO_OUTPUT);
  model.hostSignedIn = circumstances.hostSignedIn;
  model.stages = circumstances.troubled ? [] : null;
  if (action.do !== 'time') {
    act(model, action, circumstances);
    return [model];
  }

  const awake = model.now.awake + (action.how === 'advance' ? action.ms : 0);
  store(model, { now: { wall: model.now.wall + action.ms, awake } });
  // Timers stand still in sleep, so a timeout by the wall clock alone may be noticed later.
  const idleWhileAwake = idleIsOver({ ...model, now: { wall: model.touchedAt.wall, awake } });
  const unnoticed = idleIsOver(model) && !idleWhileAwake ? [{ ...model }] : [];
  turn(model);
  return [model, ...unnoticed];
}

/** The lock after a fault: whatever was stored stands, and every flow is over. */
export function halted(stage: State, action: Action): State {
  const request = action.do === 'call' && action.intent;
  const postpones = (request === 'signOut' || request === 'lockNow') && stage.power !== 'off';
  return {
    ...stage,
    ...NO_FLOW,
    power: 'unavailable',
    stepUp: false,
    delayFrom: null,
    postponed: postpones ? [...new Set([...stage.postponed, request])] : stage.postponed,
  };
}

function turn(model: State, deal?: () => boolean): boolean {
  if (model.power !== 'on') return false;
  lookAround(model);
  const accepted = deal?.() ?? false;
  followUp(model);
  return accepted;
}

function act(model: State, action: Action, circumstances: Circumstances): void {
  if (action.do === 'launch') relaunch(model, action, circumstances);
  else if (action.do === 'move') move(model, action.to);
  else if (action.do === 'answer') answerPrompt(model, action.answer, circumstances);
  else if (action.do === 'set') note(model, { [action.control]: action.on, deviceAuth: null });
  else if (action.do === 'tamper') model.undecided = circumstances.damage !== null;
  else if (action.do === 'losePin') model.pinLost ||= circumstances.lost === 'pin';
  else callLock(model, action);
}

function answerPrompt(model: State, answer: Answer, { passcodeLockedOut }: Circumstances): void {
  const closes = answer === 'match' ? !passcodeLockedOut : answer !== 'mismatch';
  if (!model.promptShowing || !closes) return;
  model.promptShowing = false;
  move(model, 'active', PROMPT_ENDS[answer] ?? 'failed');
}

function callLock(model: State, action: Action): void {
  store(model, { held: model.held + (action.do === 'hold' ? 1 : 0) });
  if (action.do === 'hold') turn(model);
  else if (action.do === 'touch' && idleIsOver(model)) turn(model);
  else if (action.do === 'touch') model.touchedAt = model.now;
  else if (action.do === 'stepUp' && !touchAndTap(model, action)) {
    model.stepUpAnswers = [...model.stepUpAnswers, 'refused'];
  } else if (action.do === 'choose' || action.do === 'submit') {
    model.accepted = touchAndTap(model, action);
  } else if (action.do === 'call') {
    model.accepted = hostCall(model, action.intent) ?? touchAndTap(model, action);
  }
}

function touchAndTap(model: State, action: Action): boolean {
  if (!idleIsOver(model)) model.touchedAt = model.now;
  return turn(model, () => model.app !== 'background' && tap(model, action));
}

/** The calls that come from the host's code, and so work in the background. Null for a tap. */
function hostCall(model: State, intent: Intent): boolean | null {
  const { power } = model;
  switch (intent) {
    case 'start':
      if (power !== 'off') return false;
      store(model, { power: 'unavailable', launched: false });
      powerUp(model);
      return turn(model, () => true);
    case 'stop':
      answerStepUp(model, 'interrupted');
      note(model, { ...NO_FLOW, power: 'off', held: 0, delayFrom: null });
      return power !== 'off';
    case 'retry':
      if (power === 'unavailable') powerUp(model);
      return turn(model, () => power === 'unavailable');
    case 'signedIn':
      return turn(model, () => signIn(model));
    case 'signOut':
    case 'lockNow':
      if (power === 'unavailable' && intent === 'signOut') powerUp(model);
      else if (power === 'unavailable') note(model, halted(model, { do: 'call', intent }));
      return turn(model, () => close(model, intent));
    default:
      return null;
  }
}

function signIn(model: State): boolean {
  if (model.session !== 'out' || model.order) return false;
  open(model, { ...PROVED, leftAt: model.leftAt && model.now });
  return true;
}

function move(model: State, to: AppState, answer?: PromptEnd): void {
  const { app, leftAt, now } = model;
  const blocked = to === 'inactive' ? app !== 'active' : to === 'active' && model.promptShowing;
  if (blocked || to === app) return;
  model.app = to;
  if (to === 'background') note(model, { leftAt: now, promptShowing: false });
  if (to === 'active') {
    const absences = leftAt ? [...model.absences, { from: leftAt, to: now }] : model.absences;
    note(model, { leftAt: null, absences, deviceUnchecked: true });
  }
  store(model, {});
  if (to === 'active' && model.power === 'unavailable') powerUp(model);
  turn(model, () => {
    if (answer && model.promptIsOurs) endPrompt(model, answer);
    return true;
  });
}

function relaunch(model: State, launch: Launch, { damage, lost }: Circumstances): void {
  const { after, options, prewarmed } = launch;
  const losses = [
    after === 'reinstall' && 'reinstall',
    after === 'restoreToNewDevice' && 'restore',
    damage === 'all' && 'reinstall',
    damage === 'end' && 'damage',
    lost === 'anchor' && 'garbage',
  ] as const;
  const [loss, secondLoss] = losses.filter((each) => each !== false);
  // A loss on top of another, or on top of an unfinished write, can cancel it or hide it.
  const unsettled = model.power !== 'on' || model.found !== 'all';
  if (secondLoss ?? ((loss ?? damage) && unsettled)) model.undecided = true;

  store(model, {
    ...NO_MEMORY,
    power: 'unavailable',
    found: loss ?? model.found,
    shippedRules: options ? rulesOf(options) : model.shippedRules,
    app: prewarmed ? 'background' : 'active',
    leftAt: prewarmed ? model.now : null,
    promptShowing: false,
    deviceAuth: null,
  });
  powerUp(model);
  turn(model);
}
