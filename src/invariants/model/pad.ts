import { hasBackupPin, usesVault } from './keys';
import { isWeak } from './pins';
import { restartAbsence } from './presence';
import { adopt, answerStepUp, countMiss, loseIntegrity, loseVault, open, PROVED } from './session';
import { log, note, refuse, store, type State } from './state';
import { padLength, padOf } from './view';

export function submit(model: State, pin: string, forged = false): boolean {
  if (!/^\d+$/.test(pin) || pin.length !== padLength(model)) return refuse(model, 'invalid-pin');
  const pad = padOf(model);
  if (pad === 'create') return takeFirstEntry(model, pin);
  if (pad !== 'repeat')
    return model.delayMs === 0 ? check(model, pin, forged) : refuse(model, 'must-wait');
  const matches = pin === model.firstEntry;
  if (matches && model.overtaken) return false;
  if (matches) save(model, pin);
  else note(model, { pad: 'create', feedback: 'mismatch' });
  return matches || refuse(model, 'mismatch');
}

function save(model: State, pin: string): void {
  const saved = { pin, pinGone: false, pinKeyed: usesVault(model) };
  if (model.backupPad || model.method === 'pin' || padOf(model) === 'unlock') open(model, saved);
  else adopt(model, 'pin', saved);
}

function takeFirstEntry(model: State, pin: string): boolean {
  const rule = isWeak(pin) ? model.rules.weakPins : 'allow';
  note(model, { firstEntry: pin, feedback: rule === 'refuse' ? 'weak-pin' : null });
  if (rule === 'allow') model.pad = 'repeat';
  if (rule === 'refuse') log(model, 'WeakPinRejected', 'policy');
  if (rule === 'warn') model.alert = 'weak-pin';
  return rule !== 'refuse' || refuse(model, 'weak-pin');
}

function check(model: State, pin: string, forged: boolean): boolean {
  const pad = padOf(model);
  if (model.pinGone || model.vaultKeyGone) {
    // "Not found" is believed only while the app is active.
    model.undecided ||= model.app !== 'active';
    (model.pinGone ? loseIntegrity : loseVault)(model);
    return false;
  }
  const backup = pad === 'step-up' && hasBackupPin(model);
  log(model, 'AttemptStarted', pad, model.misses + 1, backup ? 'true' : 'undefined');
  store(model, { misses: model.misses + 1, guessing: true, feedback: null });
  // A PIN that guards a key is checked by using it, so there is no yes to forge.
  const right =
    pad === 'verify-legacy'
      ? pin === model.oldPin
      : pin === model.pin || (forged && !model.pinKeyed);
  if (!right) {
    if (!model.overtaken) model.feedback = 'wrong-pin';
    countMiss(model, 'AttemptFailed');
    return refuse(model, 'wrong-pin');
  }

  log(model, 'PinVerified', pad);
  store(model, PROVED);
  if (model.overtaken) return false;
  restartAbsence(model, model.now, 'proof');
  if (pad === 'unlock') log(model, 'Unlocked', 'pin');
  const { pinLength, weakPins } = model.rules;
  const fitToKeep = pin.length === pinLength && !(isWeak(pin) && weakPins === 'refuse');
  const forbidden = model.method === 'pin' && !model.rules.allowedMethods.includes('pin');
  const keyFailed = model.trouble && model.trouble.kind !== 'stuck' && model.deviceKey;
  if (pad === 'unlock' && usesVault(model) && !model.pinKeyed && !forbidden) save(model, pin);
  else if (pad === 'unlock') open(model, { renewalOffered: keyFailed ? model.now : null });
  else if (pad === 'step-up') answerStepUp(model, 'proved');
  else if (model.afterPin) note(model, { pad: null, afterPin: null, prompt: model.afterPin });
  else if (pad === 'verify-legacy' && model.afterOldPin === 'none') adopt(model, 'none');
  else if (pad === 'verify-legacy' && fitToKeep) save(model, pin);
  else note(model, { pad: 'create', backupPad: hasBackupPin(model) });
  return true;
}
