import { hasBackupPin, needsBackupPin, sensorWorks, usesVault } from './keys';
import { restartAbsence } from './presence';
import { adopt, answerStepUp, lock, loseVault, open, PROVED, signOut } from './session';
import { log, NO_FLOW, note, store, type State } from './state';

export type PromptEnd = 'passed' | 'forged' | 'cancelled' | Failure;
type Failure = 'failed' | 'error' | 'stuck' | 'no-passcode';

/** Opens the prompt that the flow asks for. Some end before they show. */
export function openPrompt(model: State): void {
  store(model, { promptKind: kindOfPrompt(model) });
  if (model.promptKind === 'read' && model.itemGone) loseKey(model);
  else if (model.refusedAs) endPrompt(model, model.refusedAs);
  else if (!model.setPasscode) endPrompt(model, 'no-passcode');
  else note(model, { promptShowing: true, promptIsOurs: true });
}

function kindOfPrompt(model: State): State['promptKind'] {
  const enrols = model.prompt === 'enrol';
  if (model.deviceKey && !enrols) return model.prompt === 'renew' ? model.deviceKey : 'read';
  if (!model.rules.allowedMethods.includes('device')) return 'plain';
  if (model.rules.biometrics !== 'current') return usesVault(model) ? 'any' : 'plain';
  if (!enrols && model.deviceAuth === null) model.undecided = true;
  return enrols || sensorWorks(model) ? 'current' : 'plain';
}

export function endPrompt(model: State, end: PromptEnd): void {
  const { prompt, promptKind } = model;
  const reads = promptKind === 'read';
  note(model, { prompt: null, promptIsOurs: false });
  if (end !== 'passed' && end !== 'forged') fail(model, end);
  else if (end === 'forged' && reads) fail(model, 'error');
  else if (reads && model.itemGone) missKey(model, prompt);
  else if (model.session === 'locked' && model.vaultKeyGone) loseVault(model);
  else pass(model, prompt);
}

function fail(model: State, end: 'cancelled' | Failure): void {
  const makesKey = model.promptKind === 'any' || model.promptKind === 'current';
  const times = (model.trouble?.times ?? 0) + 1;
  const troubled = end !== 'cancelled' && end !== 'no-passcode';
  log(model, 'DeviceAuthFailed');
  if (troubled && model.stepUp === 'asking' && hasBackupPin(model)) model.pad = 'step-up';
  else if (end !== 'no-passcode') answerStepUp(model, troubled ? 'failed' : end);
  else if (model.method === 'device') signOut(model, 'passcode-removed');
  else model.alert = end;
  model.trouble = troubled ? { kind: end === 'error' && makesKey ? 'no-key' : end, times } : null;
}

function pass(model: State, prompt: State['prompt']): void {
  const { promptKind: kind, pin, rules } = model;
  log(model, 'DeviceAuthSucceeded');
  if (prompt === 'unlock') log(model, 'Unlocked', 'device');
  restartAbsence(model, model.now, 'proof');
  if (kind === 'any' || kind === 'current') {
    log(model, 'DeviceKeyRegistered', kind);
    note(model, { deviceKey: kind, itemGone: false });
  }
  if (prompt === 'verify-current') return note(model, { prompt: 'renew' });
  if (prompt === 'renew') return note(model, { trouble: null });
  if (prompt === 'unlock') open(model);
  else if (prompt === 'step-up') answerStepUp(model, 'proved');
  else adopt(model, 'device', { ...PROVED, pin: rules.backupPin ? pin : null });
  if (needsBackupPin(model)) note(model, { pad: 'create', backupPad: true });
}

/** A read during which the app was not active is made once more, after the lock has caught up. */
function missKey(model: State, prompt: State['prompt']): void {
  if (model.android && !model.promptPauses) loseKey(model);
  else model.prompt = prompt;
}

function loseKey(model: State): void {
  const cause = model.deviceKey === 'current' ? 'biometrics-changed' : 'key-missing';
  log(model, 'DeviceKeyLost', cause);
  if (!hasBackupPin(model)) return signOut(model, cause);
  note(model, { ...NO_FLOW, deviceKey: null, itemGone: false, keyLost: true, notice: cause });
  lock(model, 'key-lost');
}
