import { EventEmitter } from 'node:events';
import { scratchDirectory } from '../scratch';
import { majorVersionOf } from './bundle';
import { hanging } from './hanging';

const INSTALLED = {
  keychainVersion: majorVersionOf('react-native-keychain'),
  secureStoreVersion: majorVersionOf('expo-secure-store'),
};

/** The state of iOS that the native modules' stand-ins share. It outlives each launch. */
export function createIphone(overrides = {}) {
  const appStateEvents = new EventEmitter();
  const phone = {
    os: 'ios',
    /** Which version's native code is stood in for. */
    ...INSTALLED,
    isPad: false,
    screen: { width: 393, height: 852 },
    sensor: 'face-id',
    enrolled: true,
    /** Rises when a face or finger is added. */
    enrolment: 1,
    passcode: true,
    biometryRefused: false,
    biometryLockedOut: false,
    usageDescription: true,
    /** Runs Argon2id with the least memory, for tests that are not about its cost. */
    quickHash: false,
    locked: false,
    /** Apple does not say what a locked phone refuses: 'everything', or only an item's 'data'. */
    lockRefuses: 'everything',
    /** What an item bound to an earlier enrolment reads as. 'failed' is reported from iOS 15. */
    invalidatedReads: 'failed',
    /** What the native modules hold in memory, which a launch clears. */
    process: {},
    appState: 'active',
    directory: scratchDirectory(),
    keychain: [],
    /** Packages that are not installed, and native modules that are not in the binary. */
    absent: [],
    calls: [],
    /** Runs before each native call, and may throw in its place. */
    intercept: undefined,
    prompts: [],
    /** 'match', 'cancel', or an error in the native module's own terms. */
    answers: [],
    appStateEvents,
    ...hanging(),

    call(name, ...details) {
      phone.calls.push([name, ...details]);
      phone.intercept?.(name, ...details);
    },

    moveTo(state) {
      phone.appState = state;
      appStateEvents.emit('change', state);
    },

    /** What `canEvaluatePolicy` says about biometrics. */
    biometryError() {
      if (phone.sensor === 'none' || phone.biometryRefused) return 'not-available';
      if (!phone.passcode) return 'passcode-not-set';
      if (!phone.enrolled) return 'not-enrolled';
      return phone.biometryLockedOut ? 'lockout' : null;
    },

    changeEnrolment: () => void phone.enrolment++,

    refuses: (touchesData) => phone.locked && (touchesData || phone.lockRefuses === 'everything'),

    isInvalidated: (item) =>
      item.enrolment !== undefined && !(phone.enrolled && item.enrolment === phone.enrolment),

    /** errSecAuthFailed comes with no prompt, where only biometrics would do and they cannot. */
    async release(item, reason) {
      if (!item.accessControl) return 'match';
      const lockedOut = item.enrolment !== undefined && phone.biometryLockedOut;
      return lockedOut || phone.isInvalidated(item) ? 'fail' : phone.prompt(reason);
    },

    /** iOS hides an item once the passcode that it is bound to has gone. */
    findItem: (matches) =>
      phone.keychain.find(
        (item) =>
          matches(item) &&
          (phone.passcode || !item.accessible?.includes('PasscodeSet')) &&
          !(phone.invalidatedReads === 'missing' && phone.isInvalidated(item)),
      ),

    async prompt(reason) {
      phone.prompts.push(reason);
      phone.moveTo('inactive');
      await Promise.resolve();
      phone.moveTo('active');
      if (phone.answers.length === 0) throw new Error('The test did not expect a prompt.');
      return phone.answers.shift();
    },
    ...overrides,
  };
  return phone;
}

export function nativeError(code, message = code) {
  return Object.assign(new Error(message), { code });
}

/** Makes every native call of one kind throw, until `phone.intercept` is changed. */
export function failOn(phone, call, error) {
  phone.intercept = (name) => {
    if (name === call) throw error;
  };
}
