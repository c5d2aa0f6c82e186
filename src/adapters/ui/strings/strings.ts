import type { UnavailableCause } from '../../../application/api/snapshot';
import type { TroubleStrings } from './trouble-strings';

/**
 * Every word that the screens show or speak. A passcode, or on Android a screen lock, is the
 * device's; a PIN is the app's. The optional ones serve Android, faults, payments and the vault.
 */
export interface Strings extends TroubleStrings {
  readonly ok: string;
  readonly cancel: string;
  readonly tryAgain: string;
  readonly signOut: string;
  /** Spoken on the privacy cover, and the name of the cover in a browser. */
  readonly coverLabel: string;

  /** These names fill `unlocker` below. */
  readonly faceId: string;
  readonly touchId: string;
  readonly iphonePasscode: string;
  readonly ipadPasscode: string;
  readonly face?: string;
  readonly fingerprint?: string;
  readonly screenLock?: string;
  /** Under `biometrics: 'current'`, on a device that names no sensor. */
  readonly biometrics?: string;

  readonly setupTitle: string;
  readonly setupBody: (unlocker: string) => string;
  readonly setupBodyNoPasscode: (unlocker: string) => string;
  readonly setupBodyNoScreenLock?: string;
  /** These two are for `biometrics: 'current'`. */
  readonly setupBodyCurrent?: (unlocker: string) => string;
  readonly setupBodyNotEnrolled?: (unlocker: string) => string;
  /** When the policy does not allow the method `device`. */
  readonly setupBodyWithoutDevice: string;
  readonly setupUpgradeNote: string;
  readonly setupPolicyNote: string;
  /** These two are for `backupPin: true`. */
  readonly setupAgainNote?: string;
  readonly setupBackupNote?: (unlocker: string) => string;
  readonly useDevice: (unlocker: string) => string;
  readonly usePin: string;
  readonly skip: string;

  readonly unlockPinTitle: string;
  readonly unlockPinBody: string;
  readonly legacyPinTitle: string;
  readonly legacyPinBody: string;
  readonly currentPinTitle: string;
  readonly currentPinBody: string;
  readonly createPinTitle: string;
  readonly createPinBody: (length: number) => string;
  readonly backupPinTitle?: string;
  readonly backupPinBody?: (length: number) => string;
  readonly repeatPinTitle: string;
  readonly repeatPinBody: string;
  readonly stepUpTitle: string;
  readonly wrongPin: string;
  readonly attemptsLeft: (count: number) => string;
  readonly pinMismatch: string;
  readonly pinTooWeak: string;
  /** `time` reads like `0:30` or `1:05:00`. */
  readonly countdown: (time: string) => string;
  readonly countdownSpoken: (seconds: number) => string;
  readonly forgotPin: string;
  readonly digit: (value: number) => string;
  readonly deleteDigit: string;
  readonly digitsEntered: (count: number, length: number) => string;

  readonly lockedTitle: string;
  readonly lockedBody: (unlocker: string) => string;
  readonly unlockWith: (unlocker: string) => string;
  readonly useBackupPin?: string;
  /** These three are for a step-up with details. */
  readonly detailsTitle?: string;
  readonly detailsCaption?: string;
  readonly confirmWith?: (unlocker: string) => string;
  readonly signingOutTitle: string;
  readonly signingOutBody: string;
  readonly unavailableTitle: string;
  readonly unavailableBody: (cause: UnavailableCause, canStartOver?: boolean) => string;
  readonly unavailableCode: (cause: UnavailableCause) => string;
  readonly takingLong?: string;
  readonly startOver?: string;

  readonly startOverTitle?: string;
  readonly startOverBody?: string;
  readonly signOutTitle: string;
  readonly signOutBody: string;
  readonly noPasscodeTitle: string;
  /** `sensor` is `faceId` or `touchId` above, or null on a device with neither. */
  readonly noPasscodeBody: (sensor: string | null) => string;
  readonly noScreenLockTitle?: string;
  readonly noScreenLockBody?: string;
  readonly noBiometricsTitle?: string;
  readonly noBiometricsBody?: (unlocker: string) => string;
  readonly tooManyAttemptsTitle: string;
  readonly tooManyAttemptsBody: string;
  readonly inactivityTitle: string;
  readonly inactivityBody: string;
  readonly coldLaunchTitle: string;
  readonly coldLaunchBody: string;
  readonly passcodeRemovedTitle: string;
  readonly passcodeRemovedBody: string;
  readonly screenLockRemovedTitle?: string;
  readonly screenLockRemovedBody?: string;
  readonly biometricsChangedTitle?: string;
  readonly biometricsChangedBody?: string;
  readonly keyMissingTitle?: string;
  readonly keyMissingBody?: string;
  /** One of these two follows `biometricsChangedBody` and `keyMissingBody`. */
  readonly continueWithPin?: string;
  readonly continueWithSignIn?: string;
  readonly integrityTitle: string;
  readonly integrityBody: string;
  readonly switchToPinTitle: string;
  readonly switchToPinBody: string;
  readonly switchToPinConfirm: string;
  readonly weakPinTitle: string;
  readonly weakPinBody: string;
  readonly weakPinConfirm: string;
  readonly weakPinDecline: string;

  readonly settingsTitle: string;
  readonly settingsUsingDevice: (unlocker: string) => string;
  readonly settingsBackupNote?: string;
  readonly settingsUsingPin: string;
  readonly settingsUsingNone: string;
  readonly switchToPin: string;
  /** In place of `switchToPin`, where there is a backup PIN already. */
  readonly switchToPinOnly?: string;
  readonly changePin: string;
  readonly switchToDevice: (unlocker: string) => string;
  readonly openSetup: string;
}

export type AllStrings = Required<Strings>;
