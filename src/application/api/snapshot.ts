import type { Policy } from '../../domain/policy';
import type {
  AlertKind,
  DeviceFacts,
  Method,
  PadPurpose,
  PromptTrouble,
} from '../../domain/vocabulary';
import type { Details } from '../../format/details';

export type Screen =
  | 'starting'
  | 'unavailable'
  | 'sign-in'
  | 'setup'
  | 'pin-pad'
  | 'device-lock'
  | 'placeholder'
  | 'app';

export type UnavailableCause =
  | 'keychain'
  | 'event-store'
  | 'newer-format'
  | 'conflict'
  | 'not-active'
  | 'pin-hasher'
  | 'legacy-pin'
  | 'host-session'
  | 'device'
  | 'internal';

export interface PinEntry {
  /** Digits that this pad takes. */
  readonly length: number;
  /** A submission is being checked or saved. */
  readonly busy: boolean;
  /** Why the last entry was turned down. */
  readonly feedback: 'wrong-pin' | 'mismatch' | 'weak-pin' | null;
  /** Whole seconds until the next attempt is allowed; 0 when it is. */
  readonly waitSeconds: number;
  readonly cancellable: boolean;
  /** The PIN being entered will be the backup to the method `device`. */
  readonly backup?: true;
}

export interface Setup {
  /** `'policy'`: the saved method or PIN no longer meets the options, or its key was lost. */
  readonly reason: 'first-time' | 'upgrade' | 'settings' | 'policy';
  readonly cancellable: boolean;
}

/** Everything needed to draw the lock. The same object is returned until something in it changes. */
export interface Snapshot {
  readonly screen: Screen;
  /** False only while the app is active on `'app'` or `'sign-in'`. */
  readonly covered: boolean;
  readonly method: Method | null;
  readonly deviceAuth: 'face-id' | 'touch-id' | 'passcode' | 'no-passcode';
  readonly pinPad: { readonly purpose: PadPurpose; readonly attemptsLeft: number } | null;
  readonly alert: { readonly kind: AlertKind } | null;
  /** The rest of the pad's state; null exactly when `pinPad` is. */
  readonly pinEntry: PinEntry | null;
  /** Null unless `screen` is `'setup'`. */
  readonly setup: Setup | null;
  /** Null unless `screen` is `'unavailable'`. */
  readonly unavailable: { readonly cause: UnavailableCause; readonly message: string } | null;
  /** The stored data cannot be used, and `startOver()` would set it aside. */
  readonly canStartOver?: true;
  /** The method is `device`, with a PIN behind it for `usePin()` and `changePin()`. */
  readonly backupPin?: true;
  /** The method `device` has a key, which `renewDevice()` would replace. */
  readonly canRenewDevice?: true;
  /**
   * The last prompt failed, and not by a cancel. Say so on the screen; over the app, as an alert that
   * `dismissAlert()` closes.
   */
  readonly promptTrouble?: PromptTrouble;
  /** Ask whether to set biometrics up again: `confirmAlert()` does, and `dismissAlert()` declines. */
  readonly offersRenewal?: true;
  readonly active: boolean;
  /** Whether the host's signed-in content may be mounted: from the first unlock until a sign-out. */
  readonly contentMounted: boolean;
  /** The host has not confirmed its sign-out yet, so `signedIn()` would be refused. */
  readonly signOutPending: boolean;
  /** The system prompt is open or about to open. */
  readonly prompting: boolean;
  /** The reason given to `stepUp()`, while it waits. */
  readonly stepUpReason: string | null;
  /** Differs for each step-up. When it changes, forget any digits typed: they were for the last one. */
  readonly stepUpId?: number;
  /**
   * What the step-up will sign. Show all of it, uncut: above the pad, or on `'device-lock'`, where
   * `authenticate()` accepts it and `cancel()` declines.
   */
  readonly stepUpDetails?: Details;
  /** With the vault, once started. It changes exactly when `enrolment()` does, and is the same at each launch. */
  readonly enrolmentId?: string;
  readonly device: Pick<DeviceFacts, 'model' | 'sensor'>;
  readonly policy: Pick<
    Policy,
    | 'allowedMethods'
    | 'pinLength'
    | 'maxAttempts'
    | 'biometrics'
    | 'backupPin'
    | 'confirmMethodChange'
  >;
}
