import { createFakeDevice } from 'applock-kit/testing';
import { createAndroid } from './native/android';
import { rejected } from './native/android-expo-modules';
import { wrongKeyError } from './native/android-keychain';
import { failOn, nativeError } from './native/iphone';
import { expoPorts, launch, reactNativePorts, TOOLCHAINS } from './native/launch';

const FINGERPRINT = { model: 'android', sensor: 'touch-id', enrolled: true, passcode: true };
const rejection = (error) => `a rejection (${error.message})`;

describe.each(TOOLCHAINS)('Android on $name', ({ portsOn }) => {
  const prompt = (phone) => portsOn(phone).systemAuth.authenticate('Unlock Acme').catch(rejection);

  test.each([
    [{}, {}],
    [{ features: ['face', 'fingerprint'] }, {}],
    [{ features: ['face'] }, { sensor: 'face-id' }],
    [{ features: ['iris'] }, { sensor: 'face-id' }],
    [{ features: [] }, { sensor: 'none', enrolled: false }],
    [{ enrolled: false, weakEnrolled: true }, { enrolled: false }],
    [{ enrolled: false, apiLevel: 29 }, { enrolled: false }],
    [
      { passcode: false, appState: 'background' },
      { enrolled: false, passcode: false },
    ],
  ])('reads the device %j', async (state, facts) => {
    const read = await portsOn(createAndroid(state)).capabilities.read();
    expect(read).toEqual({ ...FINGERPRINT, ...facts });
  });

  const BOTH = { features: ['fingerprint', 'face'], weakEnrolled: true };
  test.each([
    [{ apiLevel: 27, ...BOTH }, ['strong', 'screen lock']],
    [{ apiLevel: 30, ...BOTH }, ['strong', 'screen lock']],
    [{ apiLevel: 28, ...BOTH }, ['strong']],
    [{ apiLevel: 29, ...BOTH }, ['strong']],
    // No weak biometric exists on these two.
    [{ apiLevel: 28 }, ['weak', 'screen lock']],
    [{ apiLevel: 29, features: ['face'], enrolled: false }, ['weak', 'screen lock']],
  ])('on %j one prompt accepts %j', async (state, accepted) => {
    const phone = createAndroid({ ...state, answers: ['match'] });
    expect(await prompt(phone)).toBe('success');
    expect([phone.prompts, phone.accepted]).toEqual([['Unlock Acme'], [accepted]]);
  });

  test('Android 10 with only a weak face gets no prompt, and is told the fix', async () => {
    const phone = createAndroid({ apiLevel: 29, ...BOTH, enrolled: false });
    expect(await prompt(phone)).toContain('Enrol a fingerprint or remove face unlock');
    expect(phone.prompts).toEqual([]);
  });

  test.each([
    ['CANCELED', 'cancelled'],
    ['USER_CANCELED', 'cancelled'],
    ['NEGATIVE_BUTTON', 'cancelled'],
    ['LOCKOUT', 'failed'],
    ['LOCKOUT_PERMANENT', 'failed'],
    ['TIMEOUT', 'failed'],
    ['UNABLE_TO_PROCESS', 'failed'],
    ['NO_SPACE', 'failed'],
    ['HW_NOT_PRESENT', 'failed'],
    ['HW_UNAVAILABLE', 'failed'],
    ['NO_BIOMETRICS', 'failed'],
    ['NO_DEVICE_CREDENTIAL', 'failed'],
    ['VENDOR', 'a rejection (The system prompt failed: Android: VENDOR)'],
    [
      'SECURITY_UPDATE_REQUIRED',
      'a rejection (The system prompt failed: Android: SECURITY_UPDATE_REQUIRED)',
    ],
  ])('ERROR_%s is %s', async (error, outcome) => {
    expect(await prompt(createAndroid({ answers: [error, error] }))).toBe(outcome);
  });

  test.each(['ERR_MISSING_ACTIVITY', 'ERR_REACT_CONTEXT_LOST', 'ERR_UNEXPECTED'])(
    '%s rejects, from the prompt or the capabilities',
    async (code) => {
      const phone = createAndroid();
      const { systemAuth, capabilities } = portsOn(phone);
      failOn(phone, 'authenticate', nativeError(code));
      await expect(systemAuth.authenticate('Unlock')).rejects.toMatchObject({ code });
      failOn(phone, 'level', nativeError(code));
      await expect(capabilities.read()).rejects.toMatchObject({ code });
    },
  );

  test('says when there is no screen lock', async () => {
    expect(await prompt(createAndroid({ passcode: false }))).toBe('no-passcode');
  });

  test('a prompt that never answers makes way for the next', async () => {
    const phone = createAndroid({ answers: [new Promise(() => {}), 'match'] });
    const { systemAuth } = portsOn(phone);
    const first = systemAuth.authenticate('First');
    await new Promise(setImmediate);
    expect([await systemAuth.authenticate('Second'), await first]).toEqual([
      'success',
      'cancelled',
    ]);
  });

  test("leaves the host's own prompt alone", async () => {
    const phone = createAndroid({ answers: [new Promise(() => {})] });
    const { systemAuth } = portsOn(phone);
    void require('expo-local-authentication').authenticateAsync({ promptMessage: 'Pay' });
    expect(await systemAuth.authenticate('Unlock')).toBe('cancelled');
    expect(phone.prompts).toEqual(['Pay']);
  });

  test('is never inactive', () => {
    const phone = createAndroid({ appState: null });
    const { lifecycle } = portsOn(phone);
    const heard = [lifecycle.current()];
    lifecycle.subscribe((state) => heard.push(state));
    ['background', 'active', 'unknown'].forEach(phone.moveTo);
    expect(heard).toEqual(['background', 'active', 'background']);
  });

  test('a missing module is named with the way to build for Android', () => {
    const absent = ['expo-sqlite', '@op-engineering/op-sqlite'];
    expect(() => portsOn(createAndroid({ absent }))).toThrow(/run:android|build the Android app/);
  });
});

const decryption = (cause) =>
  rejected('ERR_DECRYPT', `Could not decrypt the value for key 'key'. Caused by: ${cause}`);

// Every exception that SecureStoreModule.kt throws, and every code of KeychainModule.kt's storage.
test.each([
  ...[
    decryption('Keystore operation failed'),
    decryption('The item for key key in SecureStore has an unknown encoding scheme later'),
    ...[
      'ERR_ENCRYPT',
      'ERR_WRITE',
      'ERR_DELETE',
      'ERR_KEY_STORE',
      'ERR_NULL_KEY',
      'ERR_REACT_CONTEXT_LOST',
    ].map((code) => rejected(code, code)),
  ].map((error) => [error.code, expoPorts, error]),
  ...[
    ...['E_EMPTY_PARAMETERS', 'E_CRYPTO_FAILED', 'E_KEYSTORE_ACCESS_ERROR', 'E_UNKNOWN_ERROR'],
    ...['E_INVALID_PARAMETERS', 'E_STORAGE_ACCESS_ERROR', 'E_INTERNAL_ERROR', 'E_AUTH_INVALIDATED'],
  ].map((code) => [code, reactNativePorts, nativeError(code)]),
])('%s is never taken for a missing secret or a success', async (_, portsOn, error) => {
  const phone = createAndroid();
  const { secrets } = portsOn(phone);
  await secrets.set('key', 'value');
  for (const [call, method] of Object.entries({ read: 'get', add: 'set', delete: 'delete' })) {
    failOn(phone, `keychain.${call}`, error);
    await expect(secrets[method]('key', 'other')).rejects.toBe(error);
  }
  expect(await secrets.get('key')).toBe('value');
});

describe('a secret that can never be decrypted', () => {
  test.each([
    'Could not parse the encrypted JSON item in SecureStore: Unterminated object',
    'Could not find the encryption scheme used for key: key',
    'Authentication tag length must be at least 96 bits long',
  ])('reads as damaged when expo-secure-store says "%s"', async (cause) => {
    const phone = createAndroid();
    const { secrets } = expoPorts(phone);
    await secrets.set('key', 'value');
    failOn(phone, 'keychain.read', decryption(cause));
    expect(await secrets.get('key')).toBe('');
  });

  test('is not sought for ever in a module that says so of every name', async () => {
    const phone = createAndroid();
    failOn(phone, 'keychain.read', decryption('Keystore operation failed'));
    await expect(expoPorts(phone).secrets.get('key')).rejects.toThrow('which service is in use');
  });

  test.each([10, 11])('reads as damaged, and is replaced, under keychain %i', async (version) => {
    const phone = createAndroid({ keychainVersion: version });
    const { secrets } = reactNativePorts(phone);
    await secrets.set('key', 'value');
    phone.keystore.clear();
    expect(await secrets.get('key')).toBe('');
    await secrets.set('key', 'mended');
    expect(await secrets.get('key')).toBe('mended');
  });

  test('is not one that fails its check twice and then passes', async () => {
    const phone = createAndroid();
    const { secrets } = reactNativePorts(phone);
    await secrets.set('key', 'value');
    let failures = 2;
    phone.intercept = () => {
      if (failures-- > 0) throw wrongKeyError(phone);
    };
    expect(await secrets.get('key')).toBe('value');
  });
});

describe('react-native-keychain, whose reads can succeed with no prompt,', () => {
  const absent = ['expo-local-authentication', 'expo-secure-store'];

  test('is never the prompt of bare React Native', () => {
    expect(() => reactNativePorts(createAndroid({ absent }))).toThrow(
      /install-expo-modules.*npx expo install expo-local-authentication/,
    );
  });

  test('is enough beside a prompt and capabilities of the host', async () => {
    const { systemAuth, capabilities } = createFakeDevice().ports;
    const { secrets } = reactNativePorts(createAndroid({ absent }), { systemAuth, capabilities });
    expect(await secrets.get('key')).toBeNull();
  });

  test('is not offered as a prompt, and the error says what to do', () => {
    const entry = launch(createAndroid(), 'applock-kit/react-native');
    expect(entry.createKeychainPrompt).toThrow('leave systemAuth undefined');
  });
});
