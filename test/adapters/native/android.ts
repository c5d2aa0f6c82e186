import { createIphone } from './iphone';

/** BiometricPrompt's error codes. */
export const PROMPT_ERRORS = {
  HW_UNAVAILABLE: 1,
  UNABLE_TO_PROCESS: 2,
  TIMEOUT: 3,
  NO_SPACE: 4,
  CANCELED: 5,
  LOCKOUT: 7,
  VENDOR: 8,
  LOCKOUT_PERMANENT: 9,
  USER_CANCELED: 10,
  NO_BIOMETRICS: 11,
  HW_NOT_PRESENT: 12,
  NEGATIVE_BUTTON: 13,
  NO_DEVICE_CREDENTIAL: 14,
  SECURITY_UPDATE_REQUIRED: 15,
};

/** The state of Android that the native modules' stand-ins share. `passcode` is the screen lock. */
export function createAndroid(overrides = {}) {
  let keysMade = 0;
  const phone = createIphone({
    os: 'android',
    apiLevel: 35,
    /** The hardware, of 'fingerprint', 'face' and 'iris'. `enrolled` is a strong one. */
    features: ['fingerprint'],
    weakEnrolled: false,
    /** The modules' files, which a backup can carry, and the keystore, which it cannot. */
    preferences: new Map(),
    keystore: new Map(),
    /** What each prompt would have accepted. */
    accepted: [],

    /** The text of each prompt's Cancel, or null where the system supplies it. */
    cancelLabels: [],
    /** As a work profile may: no key that needs a finger can be made. */
    refusesGuardedKeys: false,
    /** The keystore fails to delete a key. */
    keysStay: false,

    /** The keys that there are now, of those whose alias matches, throw at every use. */
    breakKeys(pattern = /./) {
      for (const [alias, key] of phone.keystore) if (pattern.test(alias)) key.broken = true;
    },

    hasStrong: () => phone.passcode && phone.enrolled && phone.features.length > 0,
    hasWeak: () => phone.hasStrong() || (phone.passcode && phone.weakEnrolled),

    keyFor(alias) {
      if (!phone.keystore.has(alias)) {
        phone.keystore.set(alias, { id: ++keysMade, enrolment: phone.enrolment });
      }
      return phone.keystore.get(alias);
    },

    /**
     * 'match', or the name of one of PROMPT_ERRORS. Before Android 11 the app may be paused.
     * The answer 'lost' leaves the app just as the prompt is due, and androidx never calls back.
     */
    async prompt(reason, accepted) {
      phone.prompts.push(reason);
      phone.accepted.push(accepted);
      if (phone.answers[0] === 'lost') {
        phone.answers.shift();
        phone.moveTo('background');
        return new Promise(() => {});
      }
      if (phone.biometryLockedOut && !accepted.includes('screen lock')) return 'LOCKOUT';
      const pauses = phone.apiLevel < 30 && accepted.includes('screen lock');
      if (pauses) phone.moveTo('background');
      await Promise.resolve();
      if (pauses) phone.moveTo('active');
      if (phone.answers.length === 0) throw new Error('The test did not expect a prompt.');
      const answer = await phone.answers.shift();
      return { cancel: 'USER_CANCELED', fail: 'LOCKOUT' }[answer] ?? answer;
    },
    ...overrides,
  });
  return phone;
}
