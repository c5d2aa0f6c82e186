import { createIphone, nativeError } from './native/iphone';
import { expoPorts, launch, reactNativePorts, TOOLCHAINS } from './native/launch';

const prompt = (portsOn, phone) => portsOn(phone).systemAuth.authenticate('Unlock Acme');
const rejection = (error) => `a rejection (${error.code ?? error.message})`;

describe.each(TOOLCHAINS)('the prompt on $name', ({ portsOn }) => {
  test('shows the reason, once', async () => {
    const phone = createIphone({ answers: ['match'] });
    expect(await prompt(portsOn, phone)).toBe('success');
    expect(phone.prompts).toEqual(['Unlock Acme']);
  });

  test('says when there is no passcode', async () => {
    expect(await prompt(portsOn, createIphone({ passcode: false }))).toBe('no-passcode');
  });
});

describe('expo-local-authentication', () => {
  test.each([
    ['system_cancel', 'cancelled'],
    ['app_cancel', 'cancelled'],
    ['user_cancel', 'cancelled'],
    ['user_fallback', 'cancelled'],
    ['lockout', 'failed'],
    ['not_available', 'failed'],
    ['not_enrolled', 'failed'],
    ['authentication_failed', 'failed'],
    ['passcode_not_set', 'no-passcode'],
    ['invalid_context', 'a rejection (The system prompt failed: invalid_context)'],
    ['unknown: -1004, No UI', 'a rejection (The system prompt failed: unknown: -1004, No UI)'],
    [null, 'a rejection (The system prompt failed: iOS gave no reason)'],
  ])('%s is %s', async (error, outcome) => {
    expect(await prompt(expoPorts, createIphone({ answers: [error] })).catch(rejection)).toBe(
      outcome,
    );
  });

  test('lets iOS fall back on the passcode', async () => {
    const phone = createIphone({ answers: ['match'] });
    await prompt(expoPorts, phone);
    expect(phone.calls).toEqual([
      ['authenticate', expect.objectContaining({ disableDeviceFallback: false })],
    ]);
  });

  test.each([
    { usageDescription: false, answers: ['cancel'] },
    { answers: ['missing_usage_description'] },
  ])('says how to add a missing Face ID text: %j', async (state) => {
    await expect(prompt(expoPorts, createIphone(state))).rejects.toThrow(
      /NSFaceIDUsageDescription.*faceIDPermission/,
    );
  });

  test('reports a missing Face ID text, yet lets in an owner who gave the passcode', async () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const phone = createIphone({ usageDescription: false, answers: ['match'] });
    expect(await prompt(expoPorts, phone)).toBe('success');
    expect(String(logged.mock.calls)).toContain('faceIDPermission');
    logged.mockRestore();
  });
});

describe('the keychain prompt', () => {
  test.each([
    ['E_AUTH_CANCELED', 'cancelled'],
    ['E_AUTH_ERROR', 'failed'],
    ['E_BIOMETRIC_LOCKOUT', 'failed'],
    ['E_BIOMETRIC_UNAVAILABLE', 'failed'],
    ['E_BIOMETRIC_NOT_ENROLLED', 'failed'],
    ['E_PASSCODE_NOT_SET', 'no-passcode'],
    ['E_AUTH_INTERACTION_NOT_ALLOWED', 'a rejection (E_AUTH_INTERACTION_NOT_ALLOWED)'],
    ['E_INVALID_PARAMETERS', 'a rejection (E_INVALID_PARAMETERS)'],
    ['E_STORAGE_ACCESS_ERROR', 'a rejection (E_STORAGE_ACCESS_ERROR)'],
    ['E_INTERNAL_ERROR', 'a rejection (E_INTERNAL_ERROR)'],
  ])('%s is %s, from the write or the read', async (code, outcome) => {
    const phone = createIphone({ keychainVersion: 11, answers: [code] });
    expect(await prompt(reactNativePorts, phone).catch(rejection)).toBe(outcome);
    const intercept = (name) => {
      if (name === 'keychain.add') throw nativeError(code);
    };
    expect(await prompt(reactNativePorts, createIphone({ intercept })).catch(rejection)).toBe(
      outcome,
    );
  });

  test('protects its item by biometrics or passcode, on this device only', async () => {
    const phone = createIphone({ answers: ['match'] });
    await prompt(reactNativePorts, phone);
    expect(phone.keychain).toMatchObject([
      { accessControl: 'UserPresence', accessible: 'AccessibleWhenPasscodeSetThisDeviceOnly' },
    ]);
  });

  test.each([
    ['missing', []],
    ['unprotected', [{ service: 'applock.v1.prompt', account: 'prompt', value: 'stale' }]],
  ])('takes no proof from a read that finds the item %s', async (_, keychain) => {
    const phone = createIphone();
    phone.intercept = (name) => name === 'keychain.read' && Object.assign(phone, { keychain });
    await expect(prompt(reactNativePorts, phone)).rejects.toThrow('did not give back');
    expect(phone.prompts).toEqual([]);
  });

  test('serves an Expo host that has no op-sqlite', async () => {
    const phone = createIphone({ absent: ['@op-engineering/op-sqlite'], answers: ['match'] });
    const systemAuth = launch(phone, 'applock-kit/react-native').createKeychainPrompt();
    expect(await expoPorts(phone, { systemAuth }).systemAuth.authenticate('Unlock')).toBe(
      'success',
    );
    expect(phone.calls.map(([name]) => name)).toEqual([
      'random',
      'keychain.delete',
      'keychain.add',
      'keychain.read',
    ]);
  });
});
