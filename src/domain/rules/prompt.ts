import type { DeviceKey } from '../aggregates/device-key';
import { selectMethod } from '../aggregates/method';
import { endStepUp } from '../aggregates/requests';
import { hasBackupPin, needsBackupPin } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { newPinPad } from '../dialog';
import type { LockEvent } from '../events';
import { evolve, type Ledger } from '../ledger';
import { screenOf } from '../view';
import type { PromptOutcome, PromptPurpose } from '../vocabulary';
import { onScreen } from './guard';
import { signOut } from './signing';

/** What the device could offer a moment ago. */
export interface Offer {
  readonly passcode: boolean;
  readonly enrolled?: boolean;
}

export interface PromptAnswer {
  readonly outcome: PromptOutcome;
  /** The protected item that a successful prompt made. */
  readonly newKey?: DeviceKey;
}

export function requestEnrolment({ policy }: Ledger, purpose: 'setup' | 'switch', offer: Offer) {
  if (!offer.passcode) return accept([], { alert: 'no-passcode' });
  const unusable = policy.biometrics === 'current' && !offer.enrolled;
  return accept([], unusable ? { alert: 'no-biometrics' } : { prompt: { purpose } });
}

/** Withdraws any prompt, so that one which hangs does not bar this way in. */
export function decideUsePin(state: LockState): Decision {
  if (screenOf(state) !== 'device-lock' || !hasBackupPin(state.ledger)) {
    return refuse('wrong-screen');
  }
  return accept([], { pad: { purpose: 'unlock' }, prompt: null });
}

export function decideAuthenticate(state: LockState): Decision {
  return onScreen(state, 'device-lock', () => accept([], { prompt: { purpose: 'unlock' } }));
}

export function decidePasscodeAbsent({ ledger }: LockState): Decision {
  return accept(ledger.method.current === 'device' ? signOut(ledger, 'passcode-removed') : []);
}

export function decidePromptAnswer(
  { ledger, dialog }: LockState,
  { outcome, newKey }: PromptAnswer,
): Decision {
  if (!dialog.prompt) return refuse('wrong-screen');
  const { purpose } = dialog.prompt;
  if (outcome === 'success') {
    const events: LockEvent[] = [
      { type: 'DeviceAuthSucceeded', purpose },
      ...register(newKey),
      ...grant(ledger, purpose),
    ];
    const asksForPin = needsBackupPin(events.reduce(evolve, ledger));
    return accept(events, asksForPin ? { pad: newPinPad('create', true) } : {});
  }

  const failed: LockEvent = { type: 'DeviceAuthFailed', purpose, outcome };
  if (outcome !== 'no-passcode') {
    const ended = endStepUp(ledger.requests, outcome === 'cancelled' ? outcome : 'failed');
    return accept([failed, ...ended], { prompt: null });
  }
  return ledger.method.current === 'device'
    ? accept([failed, ...signOut(ledger, 'passcode-removed')])
    : accept([failed], { prompt: null, alert: 'no-passcode' });
}

function grant(ledger: Ledger, purpose: PromptPurpose): LockEvent[] {
  if (purpose === 'unlock') return [{ type: 'Unlocked', proof: 'device' }];
  if (purpose === 'step-up') return endStepUp(ledger.requests, 'proved');
  const keepsPin = ledger.policy.backupPin === true && ledger.method.pin !== null;
  return selectMethod(ledger.method, 'device', keepsPin);
}

function register(key: DeviceKey | undefined): LockEvent[] {
  if (!key) return [];
  const { id: keyId, publicKey, biometrics } = key;
  return [{ type: 'DeviceKeyRegistered', keyId, publicKey, biometrics }];
}
