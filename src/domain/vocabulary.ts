export const METHODS = ['device', 'pin', 'none'] as const;
export type Method = (typeof METHODS)[number];

export const PROOF_METHODS = ['pin', 'device'] as const;
export type ProofMethod = (typeof PROOF_METHODS)[number];

/** The pads that compare a PIN, and so spend attempts. */
export const CHECK_PURPOSES = ['unlock', 'verify-legacy', 'verify-current', 'step-up'] as const;
export type CheckPurpose = (typeof CHECK_PURPOSES)[number];
export type PadPurpose = CheckPurpose | 'create' | 'repeat';

/** `renew` makes a new key, after a fresh proof: the backup PIN, or the old key as `verify-current`. */
export const PROMPT_PURPOSES = [
  'unlock',
  'setup',
  'switch',
  'step-up',
  'verify-current',
  'renew',
] as const;
export type PromptPurpose = (typeof PROMPT_PURPOSES)[number];

export const PROMPT_FAILURES = ['cancelled', 'failed', 'no-passcode', 'error'] as const;
export type PromptOutcome = 'success' | (typeof PROMPT_FAILURES)[number];

/**
 * Why a prompt came to nothing. `failed`: nobody was recognised, the sensor is locked out, or on iOS
 * the enrolment has changed. `no-key`: its key could not be made. `stuck`: the native module shows
 * no prompt until the app is restarted.
 */
export type TroubleKind = 'failed' | 'no-key' | 'stuck' | 'error';

export interface PromptTrouble {
  readonly kind: TroubleKind;
  /** Prompts in a row that have failed, so that a screen can show that it tried again. */
  readonly times: number;
}

export const BIOMETRICS = ['any', 'current'] as const;
export type Biometrics = (typeof BIOMETRICS)[number];

/**
 * What the first start found: nothing, a keychain alone, a log alone, an unreadable keychain, or
 * the user's order to set unusable data aside.
 */
export const ORIGINS = ['fresh', 'reinstall', 'restore', 'damaged-keychain', 'start-over'] as const;
export type Origin = (typeof ORIGINS)[number];

export const FINDINGS = ['edited', 'rolled-back', 'extended', 'pin-missing'] as const;
export type Finding = (typeof FINDINGS)[number];

export const LOCK_REASONS = [
  'launch',
  'background',
  'grace-ended',
  'clock-moved-back',
  'idle',
  'lock-now',
  'recovery',
  'inactive',
  'trip-too-long',
  'key-lost',
] as const;
export type LockReason = (typeof LOCK_REASONS)[number];

export const EXPIRY_REASONS = [
  'cold-launch',
  'inactivity',
  'clock-moved-back',
  'idle',
  'lock-now',
] as const;
export type ExpiryReason = (typeof EXPIRY_REASONS)[number];

/** A change of enrolment looks like any other loss, so the item's protection decides the word. */
export const KEY_LOSSES = ['biometrics-changed', 'key-missing'] as const;
export type KeyLoss = (typeof KEY_LOSSES)[number];

export const SIGN_OUT_REASONS = [
  ...EXPIRY_REASONS,
  'requested',
  'too-many-attempts',
  'switch-to-pin',
  'passcode-removed',
  'integrity',
  'reinstall',
  'restore',
  'host-session-ended',
  'start-over',
  ...KEY_LOSSES,
] as const;
export type SignOutReason = (typeof SIGN_OUT_REASONS)[number];

export interface SignOutOrder {
  readonly reason: SignOutReason;
  readonly clearData: boolean;
}

/** Alerts that explain a forced sign-out or a lost key. They last until acknowledged. */
export const NOTICES = [
  'too-many-attempts',
  'inactivity',
  'cold-launch',
  'passcode-removed',
  'integrity',
  ...KEY_LOSSES,
] as const;
export type Notice = (typeof NOTICES)[number];
export type AlertKind = Notice | 'no-passcode' | 'no-biometrics' | 'switch-to-pin' | 'weak-pin';

export const STEP_UP_OUTCOMES = [
  'proved',
  'cancelled',
  'failed',
  'interrupted',
  'signed-out',
  'no-proof-possible',
] as const;
export type StepUpOutcome = (typeof STEP_UP_OUTCOMES)[number];

export const ACTION_SOURCES = ['deep-link', 'notification', 'other'] as const;
export type ActionSource = (typeof ACTION_SOURCES)[number];

export type AppState = 'active' | 'inactive' | 'background';

export const MODELS = ['iphone', 'ipad', 'android'] as const;

/** On Android `face-id` is a face, `touch-id` a fingerprint, and the passcode the screen lock. */
export interface DeviceFacts {
  readonly model: (typeof MODELS)[number];
  /** The hardware, whether or not anything is enrolled. */
  readonly sensor: 'face-id' | 'touch-id' | 'none';
  /** Whether this app may use the sensor: something is enrolled, and permission was not refused. */
  readonly enrolled: boolean;
  readonly passcode: boolean;
}

export interface UpgradeFacts {
  /** Whether the version installed before this one was at or below the upgrade boundary. */
  readonly eligible: boolean;
  readonly hasPin: boolean;
}
