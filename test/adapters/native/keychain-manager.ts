import { nativeError } from './iphone';

/** Version 10 rejects with the number of the OSStatus or LAError that 11 gives a name. */
const NUMBERS = {
  E_AUTH_CANCELED: '-128',
  E_AUTH_ERROR: '-25293',
  E_AUTH_INTERACTION_NOT_ALLOWED: '-25308',
  E_PASSCODE_NOT_SET: '-5',
};
const ANSWERS = { cancel: 'E_AUTH_CANCELED', fail: 'E_AUTH_ERROR' };

/** Stands in for RNKeychainManager.mm. */
export function keychainManager(phone) {
  const failure = (code, message = code) =>
    nativeError(phone.keychainVersion === 10 ? (NUMBERS[code] ?? code) : code, message);
  const refusal = () =>
    failure('E_AUTH_INTERACTION_NOT_ALLOWED', 'User interaction is not allowed.');
  function reach(name, options) {
    phone.call(name, options);
    if (phone.refuses(name === 'keychain.add')) throw refusal();
  }
  function remove(options) {
    reach('keychain.delete', options);
    phone.keychain = phone.keychain.filter(({ service }) => service !== options.service);
  }
  return {
    async setGenericPasswordForOptions(options, account, value) {
      try {
        remove(options);
      } catch {
        // The Objective-C code ignores the status of this delete.
      }
      const { service, accessible, accessControl } = options;
      if (accessControl && !phone.passcode) throw failure('E_PASSCODE_NOT_SET');
      reach('keychain.add', options);
      if (phone.keychain.some((item) => item.service === service && item.account === account)) {
        throw failure('E_INTERNAL_ERROR', 'The item already exists.');
      }
      const isBound = accessControl === 'BiometryCurrentSet';
      if (isBound && !phone.enrolled) throw failure('E_AUTH_ERROR');
      const enrolment = isBound ? phone.enrolment : undefined;
      phone.keychain.push({ service, account, value, accessible, accessControl, enrolment });
      return { service, storage: 'keychain' };
    },
    async getGenericPasswordForOptions(options) {
      reach('keychain.read', options);
      const item = phone.findItem(({ service }) => service === options.service);
      if (!item) return false;
      if (phone.locked) throw refusal();
      if (item.accessControl) {
        const answer = await phone.release(item, options.authenticationPrompt.title);
        if (answer !== 'match') throw failure(ANSWERS[answer] ?? answer);
      }
      return {
        service: item.service,
        username: item.account,
        password: item.value,
        storage: 'keychain',
      };
    },
    async resetGenericPasswordForOptions(options) {
      remove(options);
      return true;
    },
    async isPasscodeAuthAvailable() {
      phone.call('level');
      return phone.passcode && !phone.levelUnreadable;
    },
    getSupportedBiometryType: async () =>
      phone.biometryError() ? null : { 'face-id': 'FaceID', 'touch-id': 'TouchID' }[phone.sensor],
  };
}
