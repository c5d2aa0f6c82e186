import { englishTrouble, englishTroubleOnAndroid } from './english-trouble';
import type { AllStrings } from './strings';

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const english: AllStrings = {
  ...englishTrouble,
  ok: 'OK',
  cancel: 'Cancel',
  tryAgain: 'Try again',
  signOut: 'Sign out',
  coverLabel: 'App lock',

  faceId: 'Face ID',
  touchId: 'Touch ID',
  iphonePasscode: 'iPhone passcode',
  ipadPasscode: 'iPad passcode',
  face: 'face recognition',
  fingerprint: 'your fingerprint',
  screenLock: 'your screen lock',
  biometrics: 'biometric unlock',

  setupTitle: 'Choose how to unlock',
  setupBody: (unlocker) => `Get back in quickly with ${unlocker}, and keep everyone else out.`,
  setupBodyNoPasscode: (unlocker) =>
    `Turn on your ${unlocker} in Settings to unlock the app with it.`,
  setupBodyNoScreenLock: 'Set a screen lock in Settings to unlock the app with it.',
  setupBodyCurrent: (unlocker) =>
    `Get back in quickly with ${unlocker}. Only the faces and fingerprints saved on this device today will work.`,
  setupBodyNotEnrolled: (unlocker) => `Set up ${unlocker} in Settings to unlock the app with it.`,
  setupBodyWithoutDevice: 'Decide what the app asks for when you come back to it.',
  setupUpgradeNote: 'This version has new ways to unlock.',
  setupPolicyNote: 'Our security requirements have changed, so please choose again.',
  setupAgainNote: 'Please choose again to continue.',
  setupBackupNote: (unlocker) =>
    `If you choose ${unlocker}, you also create an in-app PIN as a backup.`,
  useDevice: (unlocker) => `Use ${unlocker}`,
  usePin: 'Use in-app PIN',
  skip: 'Skip for now',

  unlockPinTitle: 'Enter your PIN',
  unlockPinBody: 'Your in-app PIN unlocks the app.',
  legacyPinTitle: 'Enter your existing PIN',
  legacyPinBody: 'This is the PIN you used before the update.',
  currentPinTitle: 'Enter your current PIN',
  currentPinBody: 'Then you can choose a new one.',
  createPinTitle: 'Create a PIN',
  createPinBody: (length) => `Choose ${length} digits that are hard to guess.`,
  backupPinTitle: 'Create a backup PIN',
  backupPinBody: (length) => `Choose ${length} digits as a second way in.`,
  repeatPinTitle: 'Repeat your PIN',
  repeatPinBody: 'Enter the same digits once more.',
  stepUpTitle: 'Confirm it’s you',
  wrongPin: 'Wrong PIN.',
  attemptsLeft: (count) => `${counted(count, 'attempt')} left.`,
  pinMismatch: 'The PINs didn’t match. Start again.',
  pinTooWeak: 'That PIN is too easy to guess.',
  countdown: (time) => `Try again in ${time}`,
  countdownSpoken: (seconds) =>
    `Try again in ${seconds < 120 ? counted(seconds, 'second') : counted(Math.ceil(seconds / 60), 'minute')}.`,
  forgotPin: 'Forgot your PIN?',
  digit: String,
  deleteDigit: 'Delete',
  digitsEntered: (count, length) => `${count} of ${length} digits entered`,

  lockedTitle: 'The app is locked',
  lockedBody: (unlocker) => `Unlock with ${unlocker} to pick up where you left off.`,
  unlockWith: (unlocker) => `Unlock with ${unlocker}`,
  useBackupPin: 'Use in-app PIN',
  detailsTitle: 'Check and confirm',
  detailsCaption: 'What you’re approving',
  confirmWith: (unlocker) => `Confirm with ${unlocker}`,
  signingOutTitle: 'Signing you out',
  signingOutBody: 'You can sign in again as soon as this has finished.',
  unavailableTitle: 'The app can’t unlock right now',
  unavailableBody: (cause, canStartOver) => {
    switch (cause) {
      case 'keychain':
      case 'not-active':
        if (canStartOver)
          return 'The app’s secure storage isn’t working. If trying again doesn’t help, start over.';
        return 'Secure storage can’t be reached. Make sure that your device is unlocked, then try again.';
      case 'event-store':
        if (canStartOver)
          return 'The app’s security data can’t be read. If trying again doesn’t help, start over.';
        return 'The app’s storage can’t be used. Check that your device has free space, then try again.';
      case 'newer-format':
        return 'A newer version of the app was used on this device. Update the app to continue.';
      case 'host-session':
        return 'Your sign-in couldn’t be checked or ended. Check your connection, then try again.';
      default:
        return 'Something went wrong, but nothing was erased. Try again, or close and reopen the app.';
    }
  },
  unavailableCode: (cause) => `Support code: ${cause}`,
  takingLong: 'This is taking longer than usual.',
  startOver: 'Sign out and start over',

  startOverTitle: 'Start over?',
  startOverBody:
    'This signs you out and resets the app’s lock on this device. You’ll need to sign in again and choose how to unlock.',
  signOutTitle: 'Sign out?',
  signOutBody: 'You’ll need to sign in again and choose how to unlock the app.',
  noPasscodeTitle: 'No passcode is set',
  noPasscodeBody: (sensor) =>
    `Open Settings, go to “${sensor ? `${sensor} & ` : ''}Passcode” and turn on a passcode. Then come back here.`,
  noScreenLockTitle: 'No screen lock is set',
  noScreenLockBody: 'Open Settings, search for “Screen lock” and set one. Then come back here.',
  noBiometricsTitle: 'No face or fingerprint is available',
  noBiometricsBody: (unlocker) =>
    `Open Settings, set up ${unlocker} and allow this app to use it. Then come back here.`,
  tooManyAttemptsTitle: 'Too many wrong PINs',
  tooManyAttemptsBody: 'We signed you out to protect your account. Sign in again to continue.',
  inactivityTitle: 'Your session has ended',
  inactivityBody: 'The app wasn’t in use, so we signed you out. Sign in again to continue.',
  coldLaunchTitle: 'The app was restarted',
  coldLaunchBody:
    'With no unlock method set up, you need to sign in after the app closes or your device restarts.',
  passcodeRemovedTitle: 'Your passcode was turned off',
  passcodeRemovedBody: 'The app relied on your device’s passcode. Sign in again to continue.',
  screenLockRemovedTitle: 'Your screen lock was turned off',
  screenLockRemovedBody: 'The app relied on your device’s screen lock. Sign in again to continue.',
  biometricsChangedTitle: 'Your biometrics have changed',
  biometricsChangedBody:
    'The faces or fingerprints saved on this device seem to have changed, so they no longer unlock the app.',
  keyMissingTitle: 'The unlock key is missing',
  keyMissingBody:
    'This device no longer has the key that unlocks the app. A change to its security settings can cause that.',
  continueWithPin: 'Enter your in-app PIN to continue.',
  continueWithSignIn: 'Sign in again to continue.',
  integrityTitle: 'Please sign in again',
  integrityBody: 'We couldn’t verify the app’s security data on this device, so we signed you out.',
  switchToPinTitle: 'Switch to an in-app PIN?',
  switchToPinBody:
    'This signs you out and clears all app data on this device. You can create a PIN after you sign in again.',
  switchToPinConfirm: 'Sign out and clear data',
  weakPinTitle: 'This PIN is easy to guess',
  weakPinBody: 'Repeats, runs, dates and keypad shapes are the first things a thief tries.',
  weakPinConfirm: 'Use it anyway',
  weakPinDecline: 'Choose another',

  settingsTitle: 'Unlock Setup',
  settingsUsingDevice: (unlocker) => `You unlock the app with ${unlocker}.`,
  settingsBackupNote: 'Your in-app PIN is the backup.',
  settingsUsingPin: 'You unlock the app with an in-app PIN.',
  settingsUsingNone: 'With no unlock method, you sign in again after a break or a restart.',
  switchToPin: 'Switch to an in-app PIN',
  switchToPinOnly: 'Use only an in-app PIN',
  changePin: 'Change in-app PIN',
  switchToDevice: (unlocker) => `Switch to ${unlocker}`,
  openSetup: 'Set up faster sign-in',
};

/** An Android screen lock can be a PIN too, so every pad says whose PIN it wants. */
export const englishOnAndroid: AllStrings = {
  ...english,
  ...englishTroubleOnAndroid,
  unlockPinTitle: 'Enter your in-app PIN',
  unlockPinBody: 'This is the app’s own PIN, not your screen lock.',
  legacyPinTitle: 'Enter your existing in-app PIN',
  currentPinTitle: 'Enter your current in-app PIN',
  createPinTitle: 'Create an in-app PIN',
  createPinBody: (length) =>
    `Choose ${length} digits that are hard to guess, and not your screen lock.`,
  backupPinBody: (length) => `Choose ${length} digits for this app only, and not your screen lock.`,
  repeatPinTitle: 'Repeat your in-app PIN',
  stepUpTitle: 'Confirm with your in-app PIN',
  forgotPin: 'Forgot your in-app PIN?',
  noBiometricsBody: (unlocker) => `Open Settings and set up ${unlocker}. Then come back here.`,
  tooManyAttemptsTitle: 'Too many wrong in-app PINs',
};
