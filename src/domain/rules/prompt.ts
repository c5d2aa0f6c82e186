import type { DeviceKey } from '../aggregates/device-key';
import { selectMethod } from '../aggregates/method';
import { endStepUp, grantStepUp } from '../aggregates/requests';
import { hasBackupPin, needsBackupPin } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { newPinPad, type Dialog } from '../dialog';
import { signing, type LockEvent } from '../events';
import { evolve, type Ledger } from '../ledger';
import { screenOf, showsDetails } from '../view';
import type { Biometrics, PromptOutcome, PromptPurpose, TroubleKind } from '../vocabulary';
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
  /** Of that item, or else of the one that was read. */
  readonly receiptKey?: string;
  /** What is known of an `error`. */
  readonly trouble?: TroubleKind;
}

/** The alert that says why the device cannot be set up, if it cannot. */
export function obstacleTo(biometrics: Biometrics | undefined, offer: Offer): Dialog['alert'] {
  if (!offer.passcode) return 'no-passcode';
  return biometrics === 'current' && !offer.enrolled ? 'no-biometrics' : null;
}

export function requestEnrolment({ policy }: Ledger, purpose: 'setup' | 'switch', offer: Offer) {
  const alert = obstacleTo(policy.biometrics, offer);
  if (alert) return accept([], { alert });
  return purpose === 'switch' && policy.confirmMethodChange
    ? accept([], { pad: { purpose: 'verify-current', then: purpose } })
    : accept([], { prompt: { purpose } });
}

/** Withdraws any prompt, so that one which hangs does not bar this way in. */
export function decideUsePin(state: LockState): Decision {
  const { stepUp } = state.ledger.requests;
  if (!hasBackupPin(state.ledger) || !(stepUp || screenOf(state) === 'device-lock')) {
    return refuse('wrong-screen');
  }
  return accept([], { pad: { purpose: stepUp ? 'step-up' : 'unlock' }, prompt: null });
}

export function decideAuthenticate(state: LockState): Decision {
  const purpose = showsDetails(state) ? 'step-up' : 'unlock';
  return onScreen(state, 'device-lock', () => accept([], { prompt: { purpose } }));
}

export function decidePasscodeAbsent({ ledger }: LockState): Decision {
  return accept(ledger.method.current === 'device' ? signOut(ledger, 'passcode-removed') : []);
}

export function decidePromptAnswer(state: LockState, answer: PromptAnswer): Decision {
  const { ledger, dialog } = state;
  if (!dialog.prompt) return refuse('wrong-screen');
  const { purpose } = dialog.prompt;
  const { outcome } = answer;
  if (outcome === 'success') return succeed(ledger, purpose, answer);

  const failed: LockEvent = { type: 'DeviceAuthFailed', purpose, outcome };
  if (outcome === 'cancelled') {
    return accept([failed, ...endStepUp(ledger.requests, outcome)], NO_PROMPT);
  }
  if (outcome === 'no-passcode') {
    return ledger.method.current === 'device'
      ? accept([failed, ...signOut(ledger, 'passcode-removed')])
      : accept([failed], { ...NO_PROMPT, alert: 'no-passcode' });
  }
  const trouble = { kind: answer.trouble ?? outcome, times: (dialog.trouble?.times ?? 0) + 1 };
  return purpose === 'step-up' && hasBackupPin(ledger)
    ? accept([failed], { prompt: null, trouble, pad: { purpose } })
    : accept([failed, ...endStepUp(ledger.requests, 'failed')], { prompt: null, trouble });
}

const NO_PROMPT: Partial<Dialog> = { prompt: null, trouble: null };

function succeed(
  ledger: Ledger,
  purpose: PromptPurpose,
  { newKey, receiptKey }: PromptAnswer,
): Decision {
  const succeeded = { type: 'DeviceAuthSucceeded', purpose } as const;
  const events: LockEvent[] = newKey
    ? [succeeded, register(newKey, receiptKey)]
    : [{ ...succeeded, ...signing(receiptKey) }];
  if (purpose === 'verify-current') return accept(events, { prompt: { purpose: 'renew' } });
  if (purpose === 'renew') return accept(events, NO_PROMPT);
  events.push(...grant(ledger, purpose, receiptKey));
  const asksForPin = needsBackupPin(events.reduce(evolve, ledger));
  return accept(events, asksForPin ? { pad: newPinPad('create', true) } : {});
}

function grant(ledger: Ledger, purpose: PromptPurpose, receiptKey?: string): LockEvent[] {
  if (purpose === 'unlock') return [{ type: 'Unlocked', proof: 'device' }];
  if (purpose === 'step-up') return grantStepUp(ledger.requests, receiptKey);
  const keepsPin = ledger.policy.backupPin === true && ledger.method.pin !== null;
  return selectMethod(ledger.method, 'device', keepsPin);
}

function register({ id: keyId, publicKey, biometrics }: DeviceKey, receiptKey?: string): LockEvent {
  return { type: 'DeviceKeyRegistered', keyId, publicKey, biometrics, ...signing(receiptKey) };
}
