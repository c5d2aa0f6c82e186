import type { Launch, Loss, Overtaker, Spoil, Step, Terms } from '../scenario';
import { callLock, start } from './calls';
import {
  changeSetting,
  closePrompt,
  falseActive,
  lose,
  losePrompt,
  moveApp,
  noticeLostPrompt,
} from './device';
import { rulesOf } from './rules';
import { NO_MEMORY, NO_OUTPUT, note, store, type State } from './state';
import { idleIsOver, turn } from './turn';

/** What the phone, rather than the lock, made of a step. */
export interface Circumstances {
  readonly hostSignedIn: boolean;
  readonly startOverOffered: boolean;
  readonly owed: Terms | null;
  readonly promptClosed: boolean;
  readonly sensorRefused: boolean;
  readonly promptThrew: 'at once' | 'stuck' | 'when passed' | null;
  readonly promptLost: boolean;
  readonly tasksRunning: number;
  readonly damage: 'all' | 'end' | 'middle' | null;
  readonly spoilt: Spoil | null;
  readonly lost: Loss | null;
  /** A fault was injected, so the stages on the way are wanted too. */
  readonly faulted: boolean;
}

/** Every state in which `step` may end if nothing goes wrong, each with the stages on its way. */
export function outcomes(state: State, step: Step, circumstances: Circumstances): State[] {
  const model = { ...state };
  note(model, NO_OUTPUT);
  model.hostSignedIn = circumstances.hostSignedIn;
  model.owed = circumstances.owed;
  model.refusedAs = refusalIn(circumstances);
  model.tasksRunning = circumstances.tasksRunning;
  // Only the plain course of a lost prompt is followed: time passes, and the app comes back.
  const plain = step.do === 'time' || (step.do === 'move' && step.to === 'active');
  model.undecided ||= model.lostPrompt !== null && (!plain || circumstances.faulted);
  model.startOverOffered = circumstances.startOverOffered;
  // Whether a lock that is down still takes Android's pause for its prompt's is left open.
  model.undecided ||= model.android && model.promptShowing && model.power !== 'on';
  model.stages = circumstances.faulted ? [] : null;
  if (step.do !== 'time') {
    const then = 'then' in step ? step.then : undefined;
    if (then) actOvertaken(model, step, then, circumstances);
    else act(model, step, circumstances);
    return [model];
  }

  const awake = model.now.awake + (step.how === 'advance' ? step.ms : 0);
  if (model.doubt && awake >= model.doubt.untilAwake) model.doubt = null;
  store(model, { now: { wall: model.now.wall + step.ms, awake } });
  noticeLostPrompt(model);
  // Timers stand still in sleep, so a timeout by the wall clock alone may be noticed later.
  const idleWhileAwake = idleIsOver({ ...model, now: { wall: model.touchedAt.wall, awake } });
  const unnoticed = idleIsOver(model) && !idleWhileAwake ? [{ ...model }] : [];
  turn(model);
  return [model, ...unnoticed];
}

function refusalIn({ sensorRefused, promptThrew }: Circumstances): State['refusedAs'] {
  if (promptThrew === 'stuck') return promptThrew;
  if (promptThrew === 'at once') return 'error';
  return sensorRefused ? 'failed' : null;
}

function actOvertaken(model: State, step: Step, by: Overtaker, circumstances: Circumstances) {
  model.undecided ||= circumstances.faulted || model.android;
  if (by === 'trip') {
    model.doubt = null;
    moveApp(model, 'background');
    moveApp(model, 'active');
    model.accepted = false;
    return;
  }
  model.overtaken = by === 'cancel' ? model.pad !== null : by !== 'signedIn';
  act(model, step, circumstances);
  model.refusal = null;
  // A sign-in reported before a sign-out or a recovery has run its course speaks of the old session.
  const voided = model.orders.length > 0 || model.logged.includes('Recovered');
  if (by === 'signedIn' && voided) model.accepted = false;
  else callLock(model, { do: 'call', intent: by });
}

function act(model: State, step: Step, circumstances: Circumstances): void {
  if (step.do === 'launch') relaunch(model, step, circumstances);
  else if (step.do === 'move') moveApp(model, step.to);
  else if (step.do === 'falseActive') falseActive(model);
  else if (step.do === 'answer' && circumstances.promptClosed)
    closePrompt(model, circumstances.promptThrew === 'when passed' ? 'error' : step.answer);
  else if (step.do === 'losePrompt' && circumstances.promptLost) losePrompt(model);
  else if (step.do === 'set') changeSetting(model, step.control, step.on);
  else if (step.do === 'tamper') model.undecided = circumstances.damage !== null;
  else if (step.do === 'lose') lose(model, circumstances.lost);
  else callLock(model, step);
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
    adoptsSession: options ? options.adoptSession === true : model.adoptsSession,
    hostAccount: launch.account ?? null,
    app: prewarmed ? 'background' : 'active',
    promptShowing: false,
    deviceAuth: null,
  });
  start(model);
}
