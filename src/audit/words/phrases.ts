import type { Timing } from '../../domain/events';
import type { Policy } from '../../domain/policy';
import type * as words from '../../domain/vocabulary';
import { counted, duration } from './quantities';

/** The system does not say which of its three proofs it took. */
export const DEVICE_PROOF = 'Face ID, Touch ID or the passcode';

export const BIOMETRIC_PROOF = 'Face ID or Touch ID, as enrolled at set-up';

export const METHOD_NAMES: Record<words.Method, string> = {
  device: DEVICE_PROOF,
  pin: 'an in-app PIN',
  none: 'no lock screen',
};

export const PURPOSES: Record<words.CheckPurpose | words.PromptPurpose, string> = {
  unlock: 'to unlock',
  'verify-legacy': "to confirm the old version's PIN",
  'verify-current': 'to change the PIN',
  renew: 'to set biometrics up again',
  'step-up': 'for a step-up',
  setup: 'in Unlock Setup',
  switch: 'to switch method',
};

export const ORIGINS: Record<words.Origin, string> = {
  fresh: 'The lock ran for the first time.',
  reinstall: 'The app was reinstalled: its old keys were there, and its log was gone.',
  restore: 'The app was restored from a backup: its log was there, and its keys were gone.',
  'damaged-keychain': 'The lock started over, because its keychain item was unreadable.',
  'start-over': 'The user chose to start over: stored data that could not be used was set aside.',
};

export const FINDINGS: Record<words.Finding, string> = {
  edited: 'its latest record had been changed',
  'rolled-back': 'its log had been cut or rolled back',
  extended: 'records had been added to its log',
  'pin-missing': 'the saved PIN was gone from the keychain',
};

export const REASONS: Record<words.LockReason | words.SignOutReason, string> = {
  launch: 'the app was started again',
  background: 'the app went to the background',
  'grace-ended': 'the grace period ran out',
  'clock-moved-back': 'the clock was set back while the app was away',
  idle: 'the app was left idle',
  'lock-now': 'the app asked to lock at once',
  recovery: 'storage had failed',
  inactive: 'the app was inactive for too long, as in the app switcher',
  'trip-too-long': 'the trip that the app had announced took too long',
  'key-lost': "the device's key was lost",
  'start-over': 'the user chose to start over',
  'biometrics-changed': 'the enrolled faces or fingers changed',
  'key-missing': 'a key was gone from the keychain',
  'cold-launch': 'the app was started again with no lock screen to guard it',
  inactivity: 'the app was away for too long',
  requested: 'the user or the app asked for it',
  'too-many-attempts': 'every PIN attempt was used up',
  'switch-to-pin': 'the user chose to switch to an in-app PIN',
  'passcode-removed': "the device's passcode was removed",
  integrity: "the lock's storage could not be trusted",
  reinstall: 'the app was reinstalled',
  restore: 'the app was restored from a backup',
  'host-session-ended': "the app's own session had ended",
};

export const NOTICES: Record<words.Notice, string> = {
  'too-many-attempts': 'too many attempts',
  inactivity: 'inactivity',
  'cold-launch': 'the restart',
  'passcode-removed': 'the removed passcode',
  integrity: 'tampering',
  'biometrics-changed': 'the changed faces or fingers',
  'key-missing': 'the missing key',
};

export const PROMPT_FAILURES: Record<Exclude<words.PromptOutcome, 'success'>, string> = {
  cancelled: 'was cancelled',
  failed: 'did not recognise the user',
  'no-passcode': 'could not show, as the device has no passcode',
  error: 'ended in an error',
};

export const STEP_UP_OUTCOMES: Record<words.StepUpOutcome, string> = {
  proved: 'the user gave a fresh proof',
  cancelled: 'the user cancelled',
  failed: 'the proof failed',
  interrupted: 'the app was left, locked or restarted first',
  'signed-out': 'the user was signed out first',
  'no-proof-possible': 'with no lock screen, no proof is possible',
};

export const ACTION_SOURCES: Record<words.ActionSource, string> = {
  'deep-link': 'A deep link',
  notification: 'A notification',
  other: 'An action',
};

export function timingPhrase({ wallMs, monotonicMs, limitMs }: Timing): string {
  const passed =
    wallMs === monotonicMs
      ? duration(wallMs)
      : `${duration(wallMs)} by the wall clock, ${duration(monotonicMs)} awake`;
  return `${passed}; the limit is ${duration(limitMs)}`;
}

export function policyPhrase(policy: Policy): string {
  const { gracePeriodMs, idleTimeoutMs, missDelaysMs, weakPins } = policy;
  return [
    `methods ${policy.allowedMethods.join(', ')}`,
    `${policy.pinLength}-digit PINs`,
    counted(policy.maxAttempts, 'attempt'),
    `${duration(policy.awayLimitMs)} away with no lock screen`,
    gracePeriodMs > 0 && `a grace period of ${duration(gracePeriodMs)}`,
    idleTimeoutMs !== null && `an idle timeout of ${duration(idleTimeoutMs)}`,
    missDelaysMs.length > 0 && `delays of ${missDelaysMs.map(duration).join(', ')} after misses`,
    weakPins !== 'allow' && `weak PINs ${weakPins === 'warn' ? 'warned of' : 'refused'}`,
    policy.vault === true && 'the vault',
    policy.biometrics === 'current' && 'only the biometrics enrolled at set-up',
    policy.backupPin === true && 'a backup PIN',
    policy.confirmMethodChange === true && 'the PIN before a switch to the device',
  ]
    .filter(Boolean)
    .join('; ');
}
