import type { TroubleStrings } from './trouble-strings';

export const englishTrouble: Required<TroubleStrings> = {
  troubleTitle: (kind, unlocker) =>
    ({
      failed: `Couldn’t verify you with ${unlocker}`,
      'no-key': `Couldn’t set up ${unlocker} for this app`,
      stuck: `The app can’t ask for ${unlocker}`,
      error: `Something went wrong with ${unlocker}`,
    })[kind],
  failedTimes: (times) => `Failed ${times} times in a row.`,
  adviceLockedOut:
    'After too many misses, lock your device and unlock it with its passcode. Then try again.',
  advicePasscode: 'Try again, and enter your device’s passcode if it asks.',
  adviceReopen: 'Close the app completely, then open it again.',
  adviceRetry: 'Try again. If it keeps happening, restart your device.',
  adviceEnterPin: 'Enter your in-app PIN instead.',
  otherwiseUsePin: 'Or use your in-app PIN.',
  otherwiseChooseAnother: 'Or choose another option below.',
  otherwiseSignOut: 'If nothing helps, sign out and sign in again.',
  otherwiseAskProvider: 'If nothing helps, contact the app’s provider.',
  otherwiseUnchanged: 'How you unlock the app hasn’t changed.',

  renewTitle: (unlocker) => `Set up ${unlocker} again?`,
  renewBody: 'It just failed, and this may fix it.',
  renewWarning: (unlocker) =>
    `If you set up ${unlocker} again, every face or fingerprint now on this device will open the app.`,
  renewConfirm: 'Set up again',
  renewDecline: 'Not now',
  renewDevice: (unlocker) => `Set up ${unlocker} again`,
  confirmChangeBody: 'Confirm it’s you before this change.',

  retrying: 'Trying again…',
  retryFailed: 'It still isn’t working',
  signOutUnfinished: 'Signing out couldn’t finish yet',
  startOverFailed: 'Starting over didn’t work',
  lastResort:
    'If nothing here helps, restart your device. After that, reinstall the app or contact its provider.',
};

export const englishTroubleOnAndroid: TroubleStrings = {
  adviceLockedOut:
    'After too many misses, lock your device and unlock it with your screen lock. Then try again.',
  advicePasscode: 'Try again, and use your screen lock if your device asks for it.',
  adviceReopen: 'Swipe the app away in Recents and open it again, or force stop it in Settings.',
};
