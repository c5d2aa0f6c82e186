import type { Action, Call, Launch, Loss, Overtaker, Spoil } from '../story';
import { changeSetting, closePrompt, falseActive, lose, moveApp } from './device';
import { allowTrip, close, hold, postpone, signIn, useVault } from './host';
import { noteAppState } from './presence';
import { rulesOf } from './rules';
import { answerStepUp } from './session';
import { powerUp } from './start';
import { NO_FLOW, NO_MEMORY, NO_OUTPUT, note, store, type State } from './state';
import { tap } from './taps';
import { idleIsOver, turn } from './turn';

/** What the phone, rather than the lock, made of an action. */
export interface Circumstances {
  readonly hostSignedIn: boolean;
  readonly promptClosed: boolean;
  readonly sensorRefused: boolean;
  readonly damage: 'all' | 'end' | 'middle' | null;
  readonly spoilt: Spoil | null;
  readonly lost: Loss | null;
  /** A fault struck, so the stages on the way are wanted too. */
  readonly troubled: boolean;
}

/** Every state in which `action` may end if nothing goes wrong, each with the stages on its way. */
export function outcomes(state: State, action: Action, circumstances: Circumstances): State[] {
  const model = { ...state };
  note(model, NO_OUTPUT);
  model.hostSignedIn = circumstances.hostSignedIn;
  model.sensorRefused = circumstances.sensorRefused;
  model.stages = circumstances.troubled ? [] : null;
  if (action.do !== 'time') {
    const then = 'then' in action ? action.then : undefined;
    if (then) actOvertaken(model, action, then, circumstances);
    else act(model, action, circumstances);
    return [model];
  }

  const awake = model.now.awake + (action.how === 'advance' ? action.ms : 0);
  if (model.doubt && awake >= model.doubt.untilAwake) model.doubt = null;
  store(model, { now: { wall: model.now.wall + action.ms, awake } });
  // Timers stand still in sleep, so a timeout by the wall clock alone may be noticed later.
  const idleWhileAwake = idleIsOver({ ...model, now: { wall: model.touchedAt.wall, awake } });
  const unnoticed = idleIsOver(model) && !idleWhileAwake ? [{ ...model }] : [];
  turn(model);
  return [model, ...unnoticed];
}

/** The lock after a fault: whatever was stored stands, and every flow is over. */
export function halted(stage: State, action: Action): State {
  const closes = action.do === 'call' && ['signOut', 'lockNow'].includes(action.intent);
  const postponed =
    closes && stage.power !== 'off' ? postpone(stage.postponed, action) : stage.postponed;
  return { ...stage, ...NO_FLOW, power: 'unavailable', stepUp: null, delayFrom: null, postponed };
}

function actOvertaken(model: State, action: Action, by: Overtaker, circumstances: Circumstances) {
  model.undecided ||= circumstances.troubled || model.android;
  if (by === 'trip') {
    model.doubt = null;
    moveApp(model, 'background');
    moveApp(model, 'active');
    model.accepted = false;
    return;
  }
  model.overtaken = by === 'cancel' ? model.pad !== null : by !== 'signedIn';
  act(model, action, circumstances);
  model.refusal = null;
  // A sign-in reported before a sign-out or a recovery has run its course speaks of the old session.
  const voided = model.orders.length > 0 || model.logged.includes('Recovered');
  if (by === 'signedIn' && voided) model.accepted = false;
  else callLock(model, { do: 'call', intent: by });
}

function act(model: State, action: Action, circumstances: Circumstances): void {
  if (action.do === 'launch') relaunch(model, action, circumstances);
  else if (action.do === 'move') moveApp(model, action.to);
  else if (action.do === 'falseActive') falseActive(model);
  else if (action.do === 'answer' && circumstances.promptClosed) closePrompt(model, action.answer);
  else if (action.do === 'set') changeSetting(model, action.control, action.on);
  else if (action.do === 'tamper') model.undecided = circumstances.damage !== null;
  else if (action.do === 'lose') lose(model, circumstances.lost);
  else callLock(model, action);
}

function callLock(model: State, action: Action): void {
  store(model, {});
  switch (action.do) {
    case 'hold':
      hold(model, action);
      return void turn(model);
    case 'touch':
      if (!idleIsOver(model)) model.touchedAt = model.now;
      if (!model.doubt && !idleIsOver(model)) return;
      store(model, { doubt: null });
      return void turn(model);
    case 'whileAway':
      return void inThisVisit(model, () => allowTrip(model, action.limitMs));
    case 'endTasks':
      if (!model.task) return;
      store(model, { task: null });
      return void turn(model);
    case 'vault':
      return note(model, { accepted: turn(model, () => useVault(model)) });
    case 'stepUp':
      if (inThisVisit(model, () => tap(model, action))) return;
      return note(model, { stepUpAnswers: [...model.stepUpAnswers, 'refused'] });
    case 'choose':
    case 'submit':
      return note(model, { accepted: tapScreen(model, action) });
    case 'call':
      return note(model, { accepted: hostCall(model, action) ?? tapScreen(model, action) });
    default:
  }
}

function tapScreen(model: State, action: Action): boolean {
  model.doubt = null;
  return inThisVisit(model, () => tap(model, action));
}

function inThisVisit(model: State, deal: () => boolean): boolean {
  if (!idleIsOver(model)) model.touchedAt = model.now;
  store(model, {});
  return turn(model, () => !model.absence?.left && deal());
}

/** The calls that come from the host's code, and so work in the background. Null for a tap. */
function hostCall(model: State, call: Call): boolean | null {
  const { power } = model;
  switch (call.intent) {
    case 'start':
      if (power !== 'off') return false;
      return start(model);
    case 'stop':
      answerStepUp(model, 'interrupted');
      note(model, { ...NO_FLOW, power: 'off', held: [], delayFrom: null, doubt: null, task: null });
      return power !== 'off';
    case 'retry':
      if (power === 'unavailable') powerUp(model);
      return turn(model, () => power === 'unavailable');
    case 'startOver':
      if (power !== 'unavailable') return false;
      // After any other fault, whether it is offered depends on the call that failed.
      model.undecided ||=
        model.found !== 'unusable' || model.postponed.length > 0 || model.stages !== null;
      model.found = 'start-over';
      powerUp(model);
      return turn(model, () => true);
    case 'signedIn':
      return turn(model, () => signIn(model, call.terms));
    case 'signOut':
    case 'lockNow':
      if (power === 'unavailable' && call.intent === 'signOut') powerUp(model);
      if (model.power === 'unavailable') note(model, halted(model, call));
      return turn(model, () => close(model, call));
    default:
      return null;
  }
}

function start(model: State): boolean {
  noteAppState(model, model.app);
  store(model, { power: 'unavailable', launched: false });
  powerUp(model);
  return turn(model, () => true);
}

function relaunch(model: State, launch: Launch, { damage, spoilt }: Circumstances): void {
  const { after, options, prewarmed } = launch;
  const losses = [
    after === 'reinstall' && 'reinstall',
    after === 'restoreToNewDevice' && 'restore',
    damage === 'all' && 'reinstall',
    damage === 'end' && 'damage',
    spoilt !== null && (spoilt === 'garbled-anchor' ? 'garbage' : 'unusable'),
  ] as const;
  const [loss, secondLoss] = losses.filter((each) => each !== false);
  // A loss on top of another, or on top of an unfinished write, can cancel it or hide it.
  const unsettled = model.power !== 'on' || model.found !== 'all';
  if (secondLoss ?? ((loss ?? damage) && unsettled)) model.undecided = true;

  note(model, {
    ...NO_MEMORY,
    found: loss ?? model.found,
    shippedRules: options ? rulesOf(options) : model.shippedRules,
    app: prewarmed ? 'background' : 'active',
    promptShowing: false,
    deviceAuth: null,
  });
  start(model);
}
