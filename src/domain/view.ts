import { meetsPolicy } from './aggregates/method';
import { hasDetails } from './aggregates/requests';
import { deviceMeetsPolicy } from './credentials';
import type { LockState } from './decision';
import type { AlertKind, DeviceFacts, PadPurpose } from './vocabulary';

export type DecidedScreen = 'sign-in' | 'setup' | 'pin-pad' | 'device-lock' | 'placeholder' | 'app';

export interface Pad {
  readonly purpose: PadPurpose;
  readonly length: number;
}

const LEGACY_PIN_LENGTH = 4;

export function padOf({ ledger, dialog }: LockState): Pad | null {
  const { method, session, requests, policy, deviceKeys } = ledger;
  const purpose = dialog.pad?.purpose;
  if (purpose === 'verify-legacy') return { purpose, length: LEGACY_PIN_LENGTH };
  if (purpose === 'create' || purpose === 'repeat') return { purpose, length: policy.pinLength };
  if (method.pin === null) return null;

  // The saved PIN keeps its own length, whatever the policy asks of new ones.
  const { length } = method.pin;
  if (session.status === 'locked' && (method.current === 'pin' || deviceKeys.lost)) {
    return { purpose: 'unlock', length };
  }
  if (requests.stepUp && method.current === 'pin') return { purpose: 'step-up', length };
  return purpose ? { purpose, length } : null;
}

/** Every pad can be left but the one that is the lock screen itself. */
export function padIsCancellable(state: LockState): boolean {
  return state.dialog.pad !== null || padOf(state)?.purpose !== 'unlock';
}

export function showsDetails({ ledger }: LockState): boolean {
  return hasDetails(ledger.requests);
}

export function setupReasonOf({ ledger, dialog }: LockState) {
  if (ledger.method.upgrading) return 'upgrade';
  if (ledger.method.current === null) return 'first-time';
  if (!meetsPolicy(ledger.method, ledger.policy) || !deviceMeetsPolicy(ledger)) return 'policy';
  return dialog.setupOpen ? 'settings' : null;
}

export function screenOf(state: LockState): DecidedScreen {
  const { session, method } = state.ledger;
  if (session.status === 'signed-out') return 'sign-in';
  if (session.status === 'away') return 'placeholder';
  if (padOf(state)) return 'pin-pad';
  if ((session.status === 'locked' && !method.upgrading) || showsDetails(state))
    return 'device-lock';
  return setupReasonOf(state) ? 'setup' : 'app';
}

export function offersRenewal(state: LockState): boolean {
  const { renewalOffered, prompt, alert } = state.dialog;
  return renewalOffered && !prompt && !alert && screenOf(state) === 'app';
}

export function alertOf({ ledger, dialog }: LockState): AlertKind | null {
  return ledger.session.notice ?? dialog.alert;
}

export function deviceAuthOf({ passcode, enrolled, sensor }: DeviceFacts) {
  if (!passcode) return 'no-passcode';
  return enrolled && sensor !== 'none' ? sensor : 'passcode';
}
