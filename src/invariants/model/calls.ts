import { mayWait, type Call, type Step, type VaultCall } from '../scenario';
import { allowTrip, close, hold, postpone, signIn, useVault } from './host';
import { noteAppState } from './presence';
import { answerStepUp } from './session';
import { powerUp } from './start';
import { NO_FLOW, note, store, type State } from './state';
import { tap } from './taps';
import { idleIsOver, turn } from './turn';

export function callLock(model: State, step: Step): void {
  store(model, {});
  switch (step.do) {
    case 'hold':
      hold(model, step);
      return void turn(model);
    case 'touch':
      if (!idleIsOver(model)) model.touchedAt = model.now;
      if (!model.doubt && !idleIsOver(model)) return;
      store(model, { doubt: null });
      return void turn(model);
    case 'whileAway':
      return void inAnyVisit(model, () => allowTrip(model, step.limitMs));
    case 'endTasks': {
      const tasks = model.tasks.filter(
        ({ slot }) => step.onlyLast && slot < model.tasksRunning - 1,
      );
      if (tasks.length === model.tasks.length) return;
      store(model, { tasks });
      return void turn(model);
    }
    case 'vault':
      return callVault(model, step);
    case 'answerUpdates':
      // Whether an update is left to store is not followed, and only that would wake the lock.
      model.undecided ||= idleIsOver(model);
      return;
    case 'stepUp':
      if (inThisVisit(model, () => tap(model, step))) return;
      return note(model, { stepUpAnswers: [...model.stepUpAnswers, 'refused'] });
    case 'choose':
    case 'submit':
      return note(model, { accepted: tapScreen(model, step) });
    case 'call':
      return note(model, { accepted: hostCall(model, step) ?? tapScreen(model, step) });
    default:
  }
}

/** Which value a call meets, and the answer of one that waits, are for the vault's own checks. */
function callVault(model: State, call: VaultCall): void {
  const waits = mayWait(call);
  const hadVault = model.vault;
  const accepted = turn(model, () => useVault(model, call));
  const down = model.power !== 'on';
  if (waits) note(model, { accepted: null, refusal: null });
  else if (model.power !== 'unavailable' || call.use === 'get') model.accepted = accepted;
  // A lock that is down goes by what it last read, which a fault may have left behind.
  else note(model, { accepted: undefined, refusal: undefined });
  // A write that is stored later makes the vault then.
  const later = call.use !== 'get' && (waits || down || model.stages !== null);
  model.undecided ||= later && !hadVault && model.shippedRules.vault === true;
}

function tapScreen(model: State, step: Step): boolean {
  model.doubt = null;
  const proves = step.do === 'submit' || (step.do === 'call' && step.intent === 'authenticate');
  // A proof is void if its step-up has ended by the time that the lock has caught up.
  const forStepUp = proves && model.stepUp === 'asking';
  return inThisVisit(model, () => (!forStepUp || model.stepUp === 'asking') && tap(model, step));
}

function inThisVisit(model: State, deal: () => boolean): boolean {
  return inAnyVisit(model, () => !model.absence?.left && deal());
}

function inAnyVisit(model: State, deal: () => boolean): boolean {
  if (!idleIsOver(model)) model.touchedAt = model.now;
  store(model, {});
  return turn(model, deal);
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
      note(model, { ...NO_FLOW, power: 'off', held: [], delayFrom: null, doubt: null });
      note(model, { tasks: [], activeSince: null });
      return power !== 'off';
    case 'retry':
      if (power === 'unavailable') powerUp(model);
      return turn(model, () => power === 'unavailable');
    case 'startOver':
      if (power !== 'unavailable' || !model.startOverOffered) return false;
      model.undecided ||=
        model.found !== 'unusable' ||
        model.postponed.length > 0 ||
        !!model.owed ||
        model.stages !== null;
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

export function start(model: State): boolean {
  noteAppState(model, model.app);
  store(model, { power: 'unavailable', launched: false });
  powerUp(model);
  return turn(model, () => true);
}

/** The lock after a fault: whatever was stored stands, and every flow is over. */
export function halted(stage: State, step: Step | null): State {
  const closes = step?.do === 'call' && ['signOut', 'lockNow'].includes(step.intent);
  const postponed =
    closes && stage.power !== 'off' ? postpone(stage.postponed, step) : stage.postponed;
  const down = { power: 'unavailable', stepUp: null, delayFrom: null } as const;
  return { ...stage, ...NO_FLOW, ...down, postponed, triedInDoubt: stage.doubt !== null };
}
