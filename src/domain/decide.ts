import type { Command } from './commands';
import { accept, type Decision, type LockState } from './decision';
import { decideAllowTrip, decideEndTrip, decideLeave, decideReturn } from './rules/absence';
import { decideAlertAnswer, decideCancel, decideWithdraw } from './rules/answers';
import { decideHoldAction, decideReleaseActions, decideStepUp } from './rules/host-requests';
import {
  decideDeviceKeyMissing,
  decideReserveDeviceKey,
  decideReserveVault,
  decideUpgradeVault,
  decideVaultKeyMissing,
} from './rules/keys';
import { decideInstall, decideLaunch, decideRecover } from './rules/launch';
import { decideIdle, decideLockNow } from './rules/locking';
import { decideCheckResult, decideDelay } from './rules/pin-check';
import { decidePinSaved, decideSubmitPin } from './rules/pin-entry';
import {
  decideAuthenticate,
  decidePasscodeAbsent,
  decidePromptAnswer,
  decideUsePin,
} from './rules/prompt';
import {
  decideChangePin,
  decideOpenSetup,
  decideRenewDevice,
  decideSwitchToDevice,
  decideSwitchToPin,
} from './rules/settings';
import { decideChooseMethod } from './rules/setup';
import {
  decideHostConfirmed,
  decideNameSession,
  decideSignIn,
  decideSignOut,
  reportViolation,
} from './rules/signing';

export function decide(state: LockState, command: Command): Decision {
  switch (command.type) {
    case 'Install':
      return decideInstall(state, command);
    case 'Launch':
      return decideLaunch(state, command);
    case 'Recover':
      return decideRecover(state, command.finding);

    case 'SignIn':
      return decideSignIn(state, command.account);
    case 'NameSession':
      return decideNameSession(state, command.account);
    case 'SignOut':
      return decideSignOut(state, command);
    case 'ConfirmHostSignOut':
      return decideHostConfirmed(state, command.order);

    case 'Leave':
      return decideLeave(state, command.tripLimitMs);
    case 'Return':
      return decideReturn(state, command);
    case 'AllowTrip':
      return decideAllowTrip(state, command.limitMs);
    case 'EndTrip':
      return decideEndTrip(state);
    case 'LockNow':
      return decideLockNow(state);
    case 'NoteIdle':
      return decideIdle(state, command.idle);

    case 'ChooseMethod':
      return decideChooseMethod(state, command.method, command);
    case 'ChangePin':
      return decideChangePin(state);
    case 'SwitchToDevice':
      return decideSwitchToDevice(state, command);
    case 'RenewDevice':
      return decideRenewDevice(state, command);
    case 'SwitchToPin':
      return decideSwitchToPin(state);
    case 'OpenSetup':
      return decideOpenSetup(state);
    case 'Cancel':
      return decideCancel(state);
    case 'Withdraw':
      return decideWithdraw(state, command.by);
    case 'AnswerAlert':
      return decideAlertAnswer(state, command.confirmed, command.offer);

    case 'Authenticate':
      return decideAuthenticate(state);
    case 'UsePin':
      return decideUsePin(state);
    case 'AnswerPrompt':
      return decidePromptAnswer(state, command);
    case 'NotePasscodeAbsent':
      return decidePasscodeAbsent(state);

    case 'SubmitPin':
      return decideSubmitPin(state, command);
    case 'NoteCheckResult':
      return decideCheckResult(state, command);
    case 'NotePinSaved':
      return decidePinSaved(state, command);
    case 'NotePinMissing':
      return accept(reportViolation(state.ledger, 'pin-missing'));
    case 'NoteWaited':
      return decideDelay(state, command.waitedMs);

    case 'StepUp':
      return decideStepUp(state, command);
    case 'HoldAction':
      return decideHoldAction(state, command);
    case 'ReleaseActions':
      return decideReleaseActions(state);

    case 'ReserveDeviceKey':
      return decideReserveDeviceKey(state);
    case 'NoteDeviceKeyMissing':
      return decideDeviceKeyMissing(state);
    case 'ReserveVault':
      return decideReserveVault(state, command.publicKey);
    case 'UpgradeVault':
      return decideUpgradeVault(state, command.publicKey);
    case 'NoteVaultCreated':
      return accept([{ type: 'VaultCreated' }]);
    case 'NoteVaultKeyMissing':
      return decideVaultKeyMissing(state);

    case 'NoteVaultErased':
      return accept([{ type: 'VaultErased' }]);
    case 'NoteDeviceKeyErased':
      return accept([{ type: 'DeviceKeyErased', keyId: command.keyId }]);
    case 'NotePinErased':
      return accept([{ type: 'PinErased', pinId: command.pinId }]);
    case 'NoteLegacyPinErased':
      return accept([{ type: 'LegacyPinErased' }]);
    case 'PruneLog':
      return accept([
        { ...command, type: 'LogPruned' },
        // The record of the policy in force may be among those that go.
        { type: 'PolicyAdopted', policy: state.ledger.policy },
      ]);
  }
}
