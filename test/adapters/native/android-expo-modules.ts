import { PROMPT_ERRORS } from './android';
import { nativeError } from './iphone';

const RESULTS = {
  CANCELED: 'user_cancel',
  NEGATIVE_BUTTON: 'user_cancel',
  USER_CANCELED: 'user_cancel',
  HW_NOT_PRESENT: 'not_available',
  HW_UNAVAILABLE: 'not_available',
  NO_BIOMETRICS: 'not_available',
  NO_DEVICE_CREDENTIAL: 'not_available',
  LOCKOUT: 'lockout',
  LOCKOUT_PERMANENT: 'lockout',
  NO_SPACE: 'no_space',
  TIMEOUT: 'timeout',
  UNABLE_TO_PROCESS: 'unable_to_process',
};
const UNAVAILABLE = [
  'HW_NOT_PRESENT',
  'HW_UNAVAILABLE',
  'NO_BIOMETRICS',
  'UNABLE_TO_PROCESS',
  'NO_SPACE',
];

/** Stands in for LocalAuthenticationModule.kt. */
export function localAuthentication(phone) {
  async function show({ promptMessage, biometricsSecurityLevel = 'weak', disableDeviceFallback }) {
    const accepted = [biometricsSecurityLevel, ...(disableDeviceFallback ? [] : ['screen lock'])];
    if (String(accepted) === 'strong,screen lock' && [28, 29].includes(phone.apiLevel)) {
      throw new Error(
        `The app crashed: Authenticator combination is unsupported on API ${phone.apiLevel}`,
      );
    }
    let answer = await phone.prompt(promptMessage, accepted);
    if (UNAVAILABLE.includes(answer) && !disableDeviceFallback) {
      answer = await phone.prompt(promptMessage, ['screen lock']);
    }
    if (answer === 'match') return { success: true };
    return { success: false, error: RESULTS[answer] ?? 'unknown', warning: `Android: ${answer}` };
  }

  return {
    isEnrolledAsync: async () => phone.hasWeak(),
    supportedAuthenticationTypesAsync: async () =>
      phone.features.map((feature) => ({ fingerprint: 1, face: 2, iris: 3 })[feature]),
    async getEnrolledLevelAsync() {
      phone.call('level');
      return [phone.passcode, phone.hasWeak(), phone.hasStrong()].lastIndexOf(true) + 1;
    },
    async authenticateAsync(options) {
      phone.call('authenticate', options);
      if (!phone.passcode) return { success: false, error: 'not_enrolled' };
      const { process } = phone;
      if (process.cancel) return { success: false, error: 'app_cancel' };
      phone.cancelLabels.push(options.disableDeviceFallback ? options.cancelLabel : null);
      const cancelled = new Promise((resolve) => (process.cancel = resolve));
      const own = process.cancel;
      return Promise.race([show(options), cancelled]).finally(() => {
        if (process.cancel === own) process.cancel = null;
      });
    },
    async cancelAuthenticate() {
      phone.process.cancel?.({ success: false, error: 'user_cancel' });
      phone.process.cancel = null;
    },
  };
}

const WORDS = {
  USER_CANCELED: 'User canceled the authentication',
  NEGATIVE_BUTTON: 'User canceled the authentication',
  HW_NOT_PRESENT: 'Hardware not present',
  HW_UNAVAILABLE: 'Hardware unavailable',
  NO_BIOMETRICS: 'No biometrics enrolled',
  NO_DEVICE_CREDENTIAL: 'No device credential',
  LOCKOUT: 'Lockout',
  LOCKOUT_PERMANENT: 'Lockout permanent',
  NO_SPACE: 'No space',
  TIMEOUT: 'Timeout',
  UNABLE_TO_PROCESS: 'Unable to process',
  VENDOR: 'Vendor error',
};

/** A CodedException, as Expo hands it to JavaScript. */
export const rejected = (code, message) =>
  nativeError(
    code,
    `Call to function 'ExpoSecureStore' has been rejected.\n→ Caused by: ${message}`,
  );

export function authenticationError(phone, message) {
  const verb = phone.secureStoreVersion >= 58 ? 'authenticate' : 'Authenticate';
  return rejected('ERR_AUTHENTICATION', `Could not ${verb} the user: ${message}`);
}

/** Stands in for SecureStoreModule.kt: entries in a preferences file, under keystore keys. */
export function secureStore(phone) {
  const nameOf = (key, options) => `${options.keychainService}-${key}`;
  const aliasOf = (options, guarded) => `${options.keychainService}:${Boolean(guarded)}`;
  const isInvalidated = (key) => key.enrolment !== phone.enrolment || !phone.hasStrong();

  const keystoreError = (verb, name, { keychainService }, cause = 'Keystore operation failed') =>
    rejected(
      `ERR_${verb.toUpperCase()}`,
      `Could not ${verb} the value for key '${name}' under keychain '${keychainService}'. Caused by: ${cause}`,
    );

  async function authenticate({ authenticationPrompt }) {
    const { process } = phone;
    if (process.isAuthenticating)
      throw authenticationError(phone, 'Authentication is already in progress');
    if (!phone.hasStrong())
      throw authenticationError(phone, 'No biometrics are currently enrolled');
    process.isAuthenticating = true;
    phone.cancelLabels.push(null);
    const answer = await phone
      .prompt(authenticationPrompt, ['strong'])
      .finally(() => (process.isAuthenticating = false));
    if (answer === 'match') return;
    const words = WORDS[answer] ?? `Unknown error (code: ${PROMPT_ERRORS[answer]})`;
    throw authenticationError(phone, `${words}. Operación cancelada`);
  }

  return {
    async getValueWithKeyAsync(name, options) {
      phone.call('keychain.read');
      const entry = phone.preferences.get(nameOf(name, options));
      if (!entry) return null;
      const key = phone.keystore.get(aliasOf(options, entry.guarded));
      if (key && entry.guarded) {
        if (isInvalidated(key)) return null;
        await authenticate(options);
      }
      if (key?.broken) throw keystoreError('decrypt', name, options);
      if (key?.id === entry.keyId) return entry.value;
      phone.preferences.delete(nameOf(name, options));
      return null;
    },
    async setValueWithKeyAsync(value, name, options) {
      phone.call('keychain.add');
      const guarded = options.requireAuthentication;
      const alias = aliasOf(options, guarded);
      if (guarded) {
        if (phone.refusesGuardedKeys && !phone.keystore.has(alias)) {
          throw keystoreError('encrypt', name, options, 'Failed to generate key');
        }
        if (isInvalidated(phone.keyFor(alias))) phone.keystore.delete(alias);
        await authenticate(options);
      }
      if (phone.keyFor(alias).broken) throw keystoreError('encrypt', name, options);
      phone.preferences.set(nameOf(name, options), {
        value,
        guarded,
        keyId: phone.keyFor(alias).id,
      });
    },
    async deleteValueWithKeyAsync(name, options) {
      phone.call('keychain.delete');
      phone.preferences.delete(nameOf(name, options));
    },
  };
}
