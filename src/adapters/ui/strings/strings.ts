import type { UnavailableCause } from '../../../application/api/snapshot';

/** Every word that the screens show or speak. A passcode is the device's; a PIN is the app's. */
export interface Strings {
  readonly ok: string;
  readonly cancel: string;
  readonly tryAgain: string;
  readonly signOut: string;
  /** Spoken on the privacy cover, and the name of the cover in a browser. */
  readonly coverLabel: string;

  /** These four names fill `unlocker` below. */
  readonly faceId: string;
  readonly touchId: string;
  readonly iphonePasscode: string;
  readonly ipadPasscode: string;

  readonly setupTitle: string;
  readonly setupBody: (unlocker: string) => string;
  readonly setupBodyNoPasscode: (unlocker: string) => string;
  /** When the policy does not allow the method `device`. */
  readonly setupBodyWithoutDevice: string;
  readonly setupUpgradeNote: string;
  readonly setupPolicyNote: string;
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
  readonly signingOutTitle: string;
  readonly signingOutBody: string;
  readonly unavailableTitle: string;
  readonly unavailableBody: (cause: UnavailableCause) => string;
  readonly unavailableCode: (cause: UnavailableCause) => string;

  readonly signOutTitle: string;
  readonly signOutBody: string;
  readonly noPasscodeTitle: string;
  /** `sensor` is `faceId` or `touchId` above, or null on a device with neither. */
  readonly noPasscodeBody: (sensor: string | null) => string;
  readonly tooManyAttemptsTitle: string;
  readonly tooManyAttemptsBody: string;
  readonly inactivityTitle: string;
  readonly inactivityBody: string;
  readonly coldLaunchTitle: string;
  readonly coldLaunchBody: string;
  readonly passcodeRemovedTitle: string;
  readonly passcodeRemovedBody: string;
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
  readonly settingsUsingPin: string;
  readonly settingsUsingNone: string;
  readonly switchToPin: string;
  readonly changePin: string;
  readonly switchToDevice: (unlocker: string) => string;
  readonly openSetup: string;
}
