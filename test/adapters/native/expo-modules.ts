import { nativeError } from './iphone';

/** Stands in for LocalAuthenticationModule.swift. */
export function localAuthentication(phone) {
  return {
    isEnrolledAsync: async () => [null, 'lockout'].includes(phone.biometryError()),
    supportedAuthenticationTypesAsync: async () =>
      ({ 'touch-id': [1], 'face-id': [2], none: [] })[phone.sensor],
    async getEnrolledLevelAsync() {
      phone.call('level');
      if (phone.levelUnreadable || !phone.passcode) return 0;
      return phone.biometryError() ? 1 : 3;
    },
    async authenticateAsync(options) {
      phone.call('authenticate', options);
      const warning =
        phone.sensor === 'face-id' && !phone.usageDescription
          ? 'FaceID is available but has not been configured. To enable FaceID, provide `NSFaceIDUsageDescription`.'
          : null;
      const answer = phone.passcode
        ? await phone.prompt(options.promptMessage)
        : 'passcode_not_set';
      if (answer === 'match') return { success: true, error: null, warning };
      return { success: false, error: answer === 'cancel' ? 'user_cancel' : answer, warning };
    },
  };
}

const ACCESSIBLE = {
  3: 'AccessibleWhenPasscodeSetThisDeviceOnly',
  6: 'AccessibleWhenUnlockedThisDeviceOnly',
};
const AUTH_FAILED =
  'Authentication failed. Provided passphrase/PIN is incorrect or there is no user authentication method configured for this device.';
const ANSWERS = { cancel: 'User canceled the operation.', fail: AUTH_FAILED };

/** Stands in for SecureStoreModule.swift, which keeps each key under one of three services. */
export function secureStore(phone) {
  const named = (key, options, suffix) => (item) =>
    item.service === (options.keychainService ?? 'app') + suffix && item.account === key;
  const refusal = () => nativeError('ERR_KEY_CHAIN', 'User interaction is not allowed.');
  function reach(name) {
    phone.call(name);
    if (phone.refuses(name === 'keychain.add')) throw refusal();
  }
  function remove(key, options, suffixes) {
    reach('keychain.delete');
    const isNamed = (item) => suffixes.some((suffix) => named(key, options, suffix)(item));
    phone.keychain = phone.keychain.filter((item) => !isNamed(item));
  }
  async function open(item, options) {
    if (phone.locked) throw refusal();
    const answer = await phone.release(item, options.authenticationPrompt);
    if (answer !== 'match') throw nativeError('ERR_KEY_CHAIN', ANSWERS[answer] ?? answer);
    return item;
  }
  function protection() {
    if (!phone.usageDescription) {
      throw nativeError('ERR_MISSING_PLIST_KEY', 'You must set `NSFaceIDUsageDescription`');
    }
    if (!phone.passcode || !phone.enrolled) throw nativeError('ERR_KEY_CHAIN', AUTH_FAILED);
    return { accessControl: 'BiometryCurrentSet', enrolment: phone.enrolment };
  }
  return {
    WHEN_PASSCODE_SET_THIS_DEVICE_ONLY: 3,
    WHEN_UNLOCKED_THIS_DEVICE_ONLY: 6,
    async getValueWithKeyAsync(key, options) {
      reach('keychain.read');
      for (const suffix of [':no-auth', ':auth', '']) {
        const item = phone.findItem(named(key, options, suffix));
        if (item) return (await open(item, options)).value;
      }
      return null;
    },
    async setValueWithKeyAsync(value, key, options) {
      reach('keychain.add');
      const [suffix, other] = options.requireAuthentication
        ? [':auth', ':no-auth']
        : [':no-auth', ':auth'];
      const existing = phone.findItem(named(key, options, suffix));
      if (existing) return Boolean(Object.assign(await open(existing, options), { value }));
      phone.keychain.push({
        service: (options.keychainService ?? 'app') + suffix,
        account: key,
        value,
        accessible: ACCESSIBLE[options.keychainAccessible] ?? 'other',
        ...(options.requireAuthentication && protection()),
      });
      try {
        remove(key, options, ['', other]);
      } catch {
        // The Swift code ignores the status.
      }
      return true;
    },
    async deleteValueWithKeyAsync(key, options) {
      try {
        remove(key, options, ['', ':auth', ':no-auth']);
      } catch (error) {
        if (phone.secureStoreVersion >= 58) throw error;
      }
    },
  };
}
