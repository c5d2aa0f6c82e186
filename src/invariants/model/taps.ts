import type { FailureReason } from '../../application/api/result';
import type { Method, Screen } from '../../index';
import { inAscii, isWeak } from './pins';
import type { Action } from '../story';
import { adopt, answerStepUp, countMiss, open, PROVED, signOut } from './session';
import { note, store, type State } from './state';
import { padLength, padOf, screenOf, setupReason } from './view';

/** Does what a tap does on the current screen, and says whether it was accepted. */
export function tap(model: State, action: Action): boolean {
  const intent = action.do === 'call' ? action.intent : action.do;
  if (intent === 'confirmAlert' || intent === 'dismissAlert') {
    return answerAlert(model, intent === 'confirmAlert');
  }
  if (model.alert || model.prompt) return false;

  const on = (screen: Screen) => screenOf(model) === screen;
  const inSettings = (method: Method) => on('app') && model.method === method;
  const allows = (method: Method) =>
    model.rules.allowedMethods.includes(method) || refuse(model, 'not-allowed');
  const show = (change: Partial<State>) => (note(model, change), true);
  const enrol = () => show(model.setPasscode ? { prompt: 'enrol' } : { alert: 'no-passcode' });

  if (action.do === 'submit') return on('pin-pad') && submit(model, inAscii(action.text));
  if (action.do === 'choose') {
    const { method } = action;
    if (!on('setup') || !allows(method)) return false;
    if (method === 'device') return enrol();
    if (model.upgrading && model.oldPin) return show({ pad: 'verify-legacy', afterOldPin: method });
    if (method === 'pin') return show({ pad: 'create' });
    adopt(model, 'none');
    return true;
  }

  switch (intent) {
    case 'authenticate':
      return on('device-lock') && show({ prompt: 'unlock' });
    case 'changePin':
      return inSettings('pin') && show({ pad: 'verify-current' });
    case 'switchToDevice':
      return inSettings('pin') && allows('device') && enrol();
    case 'switchToPin':
      return inSettings('device') && allows('pin') && show({ alert: 'switch-to-pin' });
    case 'openSetup':
      return inSettings('none') && show({ setupOpen: true });
    case 'stepUp':
      if (!on('app')) return false;
      model.stepUp = true;
      if (model.method === 'none') answerStepUp(model, 'no-proof-possible');
      else show(model.method === 'pin' ? { pad: 'step-up' } : { prompt: 'step-up' });
      return true;
    case 'cancel':
      if (on('setup')) return setupReason(model) === 'settings' && show({ setupOpen: false });
      if (!on('pin-pad') || padOf(model) === 'unlock') return false;
      answerStepUp(model, 'cancelled');
      return show({ pad: null, feedback: null });
    default:
      return false;
  }
}

function refuse(model: State, reason: FailureReason): false {
  model.refusal = reason;
  return false;
}

function answerAlert(model: State, confirmed: boolean): boolean {
  const { notice, alert } = model;
  model.alert = null;
  if (notice) store(model, { notice: null });
  if (alert === 'switch-to-pin' && confirmed) signOut(model, 'switch-to-pin');
  if (alert === 'weak-pin') note(model, confirmed ? { pad: 'repeat' } : { feedback: 'weak-pin' });
  return (notice ?? alert) !== null;
}

function submit(model: State, pin: string): boolean {
  if (!/^\d+$/.test(pin) || pin.length !== padLength(model)) return refuse(model, 'invalid-pin');
  const pad = padOf(model);
  if (pad === 'create') return takeFirstEntry(model, pin);
  if (pad !== 'repeat') return model.delayMs === 0 ? check(model, pin) : refuse(model, 'must-wait');
  const matches = pin === model.firstEntry;
  if (matches) adopt(model, 'pin', pin);
  else note(model, { pad: 'create', feedback: 'mismatch' });
  return matches || refuse(model, 'mismatch');
}

function takeFirstEntry(model: State, pin: string): boolean {
  const rule = isWeak(pin) ? model.rules.weakPins : 'allow';
  note(model, { firstEntry: pin, feedback: rule === 'refuse' ? 'weak-pin' : null });
  if (rule === 'allow') model.pad = 'repeat';
  if (rule === 'warn') model.alert = 'weak-pin';
  return rule !== 'refuse' || refuse(model, 'weak-pin');
}

function check(model: State, pin: string): boolean {
  const pad = padOf(model);
  if (model.pinLost) {
    // "Not found" is believed only while the app is active.
    model.undecided ||= model.app !== 'active';
    signOut(model, 'integrity');
    return false;
  }
  store(model, { misses: model.misses + 1, guessing: true, feedback: null });
  if (pin !== (pad === 'verify-legacy' ? model.oldPin : model.pin)) {
    model.feedback = 'wrong-pin';
    countMiss(model);
    return refuse(model, 'wrong-pin');
  }

  store(model, PROVED);
  const { pinLength, weakPins } = model.rules;
  const fitToKeep = pin.length === pinLength && !(isWeak(pin) && weakPins === 'refuse');
  if (pad === 'unlock') open(model);
  else if (pad === 'step-up') answerStepUp(model, 'proved');
  else if (pad === 'verify-legacy' && model.afterOldPin === 'none') adopt(model, 'none');
  else if (pad === 'verify-legacy' && fitToKeep) adopt(model, 'pin', pin);
  else model.pad = 'create';
  return true;
}
