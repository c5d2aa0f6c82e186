import type { Method, Screen } from '../../index';
import type { Step, StepUp } from '../scenario';
import { hasBackupPin, sensorWorks } from './keys';
import { submit } from './pad';
import { inAscii } from './pins';
import { isWithin, OFFER_MS } from './rules';
import { adopt, answerStepUp, signOut } from './session';
import { log, note, refuse, store, type State } from './state';
import { screenOf, setupReason } from './view';

/** Does what a tap does on the current screen, and says whether it was accepted. */
export function tap(model: State, step: Step): boolean {
  const intent = step.do === 'call' ? step.intent : step.do;
  if (intent === 'confirmAlert' || intent === 'dismissAlert') {
    return answerAlert(model, intent === 'confirmAlert');
  }
  if (intent === 'usePin') return usePin(model);
  // A new prompt stops waiting for an abandoned one to go.
  if (intent === 'authenticate' && model.prompt && model.promptShowing && !model.promptIsOurs) {
    model.undecided ||= model.android;
    return true;
  }
  // Details can be declined even under their prompt.
  if (intent === 'cancel' && model.details && !model.pad) {
    answerStepUp(model, 'cancelled');
    return true;
  }
  if (model.alert || model.prompt) return false;

  const on = (screen: Screen) => screenOf(model) === screen;
  const inSettings = (method: Method) => on('app') && model.method === method;
  const allows = (method: Method) =>
    model.rules.allowedMethods.includes(method) || refuse(model, 'not-allowed');
  const show = (change: Partial<State>) => (note(model, change), true);
  const enrol = (needsPin = false) => {
    const next = enrolment(model, 'enrol', model.rules.biometrics);
    return show(needsPin && !next.alert ? { pad: 'verify-current', afterPin: 'enrol' } : next);
  };

  if (step.do === 'stepUp') return on('app') && !model.stepUp && beginStepUp(model, step);
  if (step.do === 'submit')
    return on('pin-pad') && submit(model, step.asNumber ? '' : inAscii(step.text), step.forged);
  if (step.do === 'choose') {
    const { method } = step;
    if (!on('setup') || !allows(method)) return false;
    if (method === 'device') return enrol();
    if (model.upgrading && model.oldPin) return show({ pad: 'verify-legacy', afterOldPin: method });
    if (method === 'pin') return show({ pad: 'create' });
    adopt(model, 'none');
    return true;
  }

  switch (intent) {
    case 'authenticate':
      return on('device-lock') && show({ prompt: model.details ? 'step-up' : 'unlock' });
    case 'changePin':
      return on('app') && model.pin !== null && show({ pad: 'verify-current' });
    case 'switchToDevice':
      return inSettings('pin') && allows('device') && enrol(model.rules.confirmMethodChange);
    case 'switchToPin':
      return inSettings('device') && allows('pin') && show({ alert: 'switch-to-pin' });
    case 'renewDevice':
      return inSettings('device') && renew(model);
    case 'openSetup':
      return inSettings('none') && show({ setupOpen: true });
    case 'cancel':
      if (on('setup'))
        return setupReason(model) === 'settings' && show({ setupOpen: false, trouble: null });
      if (!on('pin-pad') || model.pad === null) return false;
      answerStepUp(model, 'cancelled');
      if (model.session !== 'locked') model.trouble = null;
      return show({ pad: null, afterPin: null, backupPad: false, feedback: null });
    default:
      return false;
  }
}

function beginStepUp(model: State, { details }: StepUp): true {
  log(model, 'StepUpRequested', details ? 'true' : 'undefined');
  model.stepUp = 'asking';
  if (details) note(model, { details: true, trouble: null });
  if (model.method === 'none') answerStepUp(model, 'no-proof-possible');
  else if (model.method === 'pin') model.pad = 'step-up';
  else if (!details) model.prompt = 'step-up';
  return true;
}

function enrolment(
  model: State,
  prompt: State['prompt'],
  biometrics: State['deviceKey'] | undefined,
): Partial<State> {
  if (!model.setPasscode) return { alert: 'no-passcode' };
  const unusable = biometrics === 'current' && !sensorWorks(model);
  return unusable ? { alert: 'no-biometrics' } : { prompt };
}

/** Asks for a fresh proof: the backup PIN, or else the old key. */
function renew(model: State): boolean {
  if (!model.deviceKey) return refuse(model, 'not-allowed');
  const next = enrolment(model, 'verify-current', model.deviceKey);
  const byPin = !next.alert && hasBackupPin(model);
  note(model, { trouble: null, renewalOffered: null });
  note(model, byPin ? { pad: 'verify-current', afterPin: 'renew' } : next);
  return true;
}

function usePin(model: State): boolean {
  const stepUp = model.stepUp === 'asking';
  if (!hasBackupPin(model) || !(stepUp || screenOf(model) === 'device-lock')) return false;
  note(model, { pad: stepUp ? 'step-up' : 'unlock', prompt: null, promptIsOurs: false });
  return true;
}

function answerAlert(model: State, confirmed: boolean): boolean {
  const { notice, alert } = model;
  if (!notice && !alert) return answerOverApp(model, confirmed);
  model.alert = null;
  if (notice) log(model, 'AlertAcknowledged', notice);
  if (alert === 'weak-pin' && !confirmed) log(model, 'WeakPinRejected', 'user');
  if (notice) store(model, { notice: null });
  if (alert === 'switch-to-pin' && confirmed) signOut(model, alert, { clearData: true });
  if (alert === 'weak-pin') note(model, confirmed ? { pad: 'repeat' } : { feedback: 'weak-pin' });
  return true;
}

/** A prompt's trouble, and the offer to renew a key that failed, are closed as alerts are. */
function answerOverApp(model: State, confirmed: boolean): boolean {
  const { trouble, renewalOffered, deviceKey } = model;
  if (!(trouble || renewalOffered) || model.prompt || screenOf(model) !== 'app') return false;
  note(model, { trouble: null, renewalOffered: null });
  if (renewalOffered && confirmed) {
    // Whether the lock has noticed a change in Settings is left open.
    model.undecided ||= model.deviceAuth === null;
    if (!isWithin(renewalOffered, model.now, OFFER_MS)) return renew(model);
    note(model, enrolment(model, 'renew', deviceKey));
  }
  return true;
}
