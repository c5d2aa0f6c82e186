import { nativeError } from './iphone';

export function wrongKeyError(phone) {
  return nativeError(
    phone.keychainVersion === 10 ? 'E_CRYPTO_FAILED' : 'E_INTERNAL_ERROR',
    'Decryption failed: Authentication tag verification failed.',
  );
}

/**
 * Stands in for KeychainModule.kt at its worst: within five seconds of an unlock, when every key
 * opens with no prompt, whatever access control was asked for.
 */
export function androidKeychain(phone) {
  function useKey(service) {
    const key = phone.keyFor(service);
    if (!key.broken) return key;
    const code = phone.keychainVersion === 10 ? 'E_CRYPTO_FAILED' : 'E_INTERNAL_ERROR';
    throw nativeError(code, 'Keystore operation failed');
  }
  return {
    async setGenericPasswordForOptions(options, username, password) {
      phone.call('keychain.add', options);
      if (!username || !password) {
        const code = phone.keychainVersion === 10 ? 'E_EMPTY_PARAMETERS' : 'E_INVALID_PARAMETERS';
        throw nativeError(code, 'you passed empty or null username/password');
      }
      const { service, storage = 'KeystoreAESCBC' } = options;
      phone.preferences.set(service, {
        username,
        password,
        storage,
        keyId: useKey(service).id,
      });
      return { service, storage };
    },
    async getGenericPasswordForOptions(options) {
      phone.call('keychain.read', options);
      const { service } = options;
      if (!phone.preferences.has(service)) return false;
      const { keyId, ...entry } = phone.preferences.get(service);
      // A read makes a new key where there is none.
      if (useKey(service).id === keyId) return { service, ...entry };
      if (entry.storage.includes('GCM')) throw wrongKeyError(phone);
      throw nativeError('E_INTERNAL_ERROR', `Could not decrypt data with alias: ${service}`);
    },
    async hasGenericPasswordForOptions(options) {
      phone.call('keychain.has', options);
      return phone.preferences.has(options.service);
    },
    async resetGenericPasswordForOptions(options) {
      phone.call('keychain.delete', options);
      // The key is looked for only beside an entry, and a failure to delete it is ignored.
      if (phone.preferences.has(options.service) && !phone.keysStay)
        phone.keystore.delete(options.service);
      phone.preferences.delete(options.service);
      return true;
    },
    isPasscodeAuthAvailable: async () => phone.passcode && phone.apiLevel >= 30,
    getSupportedBiometryType: async () => (phone.hasStrong() ? 'Fingerprint' : null),
  };
}
