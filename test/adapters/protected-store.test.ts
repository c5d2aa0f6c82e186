import { createAndroid } from './native/android';
import { authenticationError, rejected } from './native/android-expo-modules';
import { createIphone, failOn, nativeError } from './native/iphone';
import { expoPorts, reactNativePorts, TOOLCHAINS } from './native/launch';

const ANY = { biometrics: 'any', reason: 'Unlock Acme' };
const CURRENT = { biometrics: 'current', reason: 'Unlock Acme' };
const REJECTED = 'a rejection';

async function holding(portsOn, phone, protection) {
  const store = portsOn(phone).protectedStore;
  phone.answers.push('match');
  expect(await store.create('key', 'value', protection)).toBe('success');
  expect(phone.prompts.splice(0)).toEqual(['Unlock Acme']);
  return store;
}

/** How a read, then a create, end when their prompts get `answer`. */
async function outcomesOf(store, phone, protection, answer) {
  phone.answers.push(answer, answer);
  return [
    await store.read('key', protection).then(
      ({ outcome }) => outcome,
      () => REJECTED,
    ),
    await store.create('other', 'value', protection).catch(() => REJECTED),
  ];
}

describe.each(TOOLCHAINS)('protected items on $name', ({ portsOn }) => {
  test.each([
    [ANY, 'UserPresence'],
    [CURRENT, 'BiometryCurrentSet'],
  ])('on iOS, %j is %s, and goes with the passcode', async (protection, accessControl) => {
    const phone = createIphone();
    const store = await holding(portsOn, phone, protection);
    expect(phone.keychain).toMatchObject([
      { accessControl, accessible: 'AccessibleWhenPasscodeSetThisDeviceOnly' },
    ]);
    phone.passcode = false;
    expect(await store.read('key', protection)).toEqual({ outcome: 'missing' });
    expect(await store.create('other', 'value', protection)).toBe('no-passcode');
  });

  test("an item made for 'any' does not answer for 'current'", async () => {
    const store = await holding(portsOn, createIphone(), ANY);
    expect(await store.read('key', CURRENT)).toEqual({ outcome: 'missing' });
  });

  test.each([ANY, CURRENT])(
    'a locked iPhone rejects, and loses nothing (%j)',
    async (protection) => {
      const phone = createIphone();
      const store = await holding(portsOn, phone, protection);
      phone.locked = true;
      await expect(store.read('key', protection)).rejects.toThrow('interaction is not allowed');
      await expect(store.delete('key')).rejects.toThrow('interaction is not allowed');
      Object.assign(phone, { locked: false, answers: ['match'] });
      expect(await store.read('key', protection)).toEqual({ outcome: 'success', value: 'value' });
    },
  );

  test.each([57, 58])('a failed delete rejects with no prompt (SDK %i)', async (version) => {
    const phone = createIphone({ secureStoreVersion: version });
    const store = await holding(portsOn, phone, CURRENT);
    failOn(phone, 'keychain.delete', nativeError('I/O error.'));
    await expect(store.delete('key')).rejects.toThrow(/did not delete|I\/O error/);
    expect(phone.prompts).toEqual([]);
    phone.intercept = undefined;
    await store.delete('key');
    expect(phone.keychain).toEqual([]);
  });

  test('a new item that is not given back is no proof', async () => {
    const phone = createIphone();
    const store = portsOn(phone).protectedStore;
    phone.intercept = (name) => {
      if (name === 'keychain.read') phone.keychain = [];
    };
    await expect(store.create('key', 'value', CURRENT)).rejects.toThrow('did not give back');
  });

  test.each([
    ['iOS', createIphone],
    ['Android', createAndroid],
  ])(
    "on %s 'current' fails with nothing enrolled, and ignores a secret of the same name",
    async (_, create) => {
      const phone = create({ enrolled: false });
      const { protectedStore, secrets } = portsOn(phone);
      await secrets.set('key', 'plain');
      expect(await protectedStore.create('key', 'value', CURRENT)).toBe('failed');
      expect(await protectedStore.read('key', CURRENT)).toEqual({ outcome: 'missing' });
      expect([await secrets.get('key'), phone.prompts]).toEqual(['plain', []]);
    },
  );

  test('on Android they take strong biometrics alone, and are missing after a restore', async () => {
    const phone = createAndroid();
    const store = await holding(portsOn, phone, CURRENT);
    expect(phone.accepted).toEqual([['strong']]);
    phone.keystore.clear();
    expect(await store.read('key', CURRENT)).toEqual({ outcome: 'missing' });
    phone.passcode = false;
    expect(await store.create('other', 'value', CURRENT)).toBe('no-passcode');
  });

  test("Android refuses 'any', and 'current' without expo-secure-store, naming the fix", () => {
    const { secrets } = portsOn(createAndroid());
    const store = portsOn(createAndroid({ absent: ['expo-secure-store'] }), {
      secrets,
    }).protectedStore;
    expect(store.refusal('any')).toContain("Use biometrics: 'current'");
    expect(store.refusal('current')).toContain('npx expo install expo-secure-store');
  });
});

describe('an Expo app on iOS without react-native-keychain', () => {
  test("is refused 'any', with both fixes, and still has 'current'", async () => {
    const phone = createIphone({ absent: ['react-native-keychain'] });
    const store = await holding(expoPorts, phone, CURRENT);
    expect(store.refusal('any')).toMatch(
      /biometrics: 'current'.*npm install react-native-keychain/,
    );
    await expect(store.create('key', 'value', ANY)).rejects.toThrow('react-native-keychain');
    await store.delete('key');
    expect(phone.keychain).toEqual([]);
  });
});

describe('expo-secure-store', () => {
  test('on iOS, an unprotected item of the same name never answers', async () => {
    const phone = createIphone();
    const store = await holding(expoPorts, phone, CURRENT);
    const shadow = { service: 'applock.v1.protected.key:no-auth', account: 'key', value: 'plain' };
    phone.keychain.push(shadow);
    phone.answers.push('match');
    expect(await store.read('key', CURRENT)).toEqual({ outcome: 'success', value: 'value' });
    phone.keychain = [shadow];
    failOn(phone, 'keychain.delete', nativeError('I/O error.'));
    await expect(store.read('key', CURRENT)).rejects.toThrow();
    phone.intercept = undefined;
    expect(await store.read('key', CURRENT)).toEqual({ outcome: 'missing' });
  });

  test.each([
    ['cancel', 'cancelled'],
    ['fail', 'failed'],
    ['User interaction is not allowed.', REJECTED],
    ['The specified item could not be found in the keychain.', REJECTED],
    ['Unable to decode the provided data.', REJECTED],
  ])('on iOS, "%s" is %s', async (answer, outcome) => {
    const phone = createIphone();
    const store = await holding(expoPorts, phone, CURRENT);
    expect(await outcomesOf(store, phone, CURRENT, answer)).toEqual([outcome, outcome]);
  });

  test('on iOS, a missing Face ID text is named', async () => {
    const store = expoPorts(createIphone({ usageDescription: false })).protectedStore;
    await expect(store.create('key', 'value', CURRENT)).rejects.toThrow('NSFaceIDUsageDescription');
  });

  test.each([57, 58])(
    'on Android, each error of the prompt has its outcome (SDK %i)',
    async (version) => {
      const phone = createAndroid({ secureStoreVersion: version });
      const store = await holding(expoPorts, phone, CURRENT);
      const expected = {
        cancelled: ['CANCELED', 'USER_CANCELED', 'NEGATIVE_BUTTON'],
        failed: [
          'LOCKOUT',
          'LOCKOUT_PERMANENT',
          'TIMEOUT',
          'UNABLE_TO_PROCESS',
          'NO_SPACE',
          'VENDOR',
          'HW_NOT_PRESENT',
          'HW_UNAVAILABLE',
          'NO_BIOMETRICS',
        ],
        'no-passcode': ['NO_DEVICE_CREDENTIAL'],
        [REJECTED]: ['SECURITY_UPDATE_REQUIRED'],
      };
      for (const [outcome, errors] of Object.entries(expected)) {
        for (const error of errors) {
          const outcomes = await outcomesOf(store, phone, CURRENT, error);
          expect([error, ...outcomes]).toEqual([error, outcome, outcome]);
        }
      }
    },
  );

  test('on Android, no other error is taken for a missing item', async () => {
    const phone = createAndroid();
    const store = await holding(expoPorts, phone, CURRENT);
    for (const error of [
      ...[
        'Cannot display biometric prompt when the app is not in the foreground',
        "Couldn't get cipher from authentication result",
        "Couldn't get the authentication result",
        'An update is required before the biometrics can be used',
        'Biometric authentication is unsupported',
        'Biometric authentication status is unknown',
      ].map((message) => authenticationError(phone, message)),
      ...['ERR_DECRYPT', 'ERR_ENCRYPT', 'ERR_WRITE', 'ERR_DELETE', 'ERR_KEY_STORE'].map((code) =>
        rejected(code, code),
      ),
    ]) {
      failOn(phone, 'keychain.read', error);
      await expect(store.read('key', CURRENT)).rejects.toBe(error);
      failOn(phone, 'keychain.add', error);
      await expect(store.create('other', 'value', CURRENT)).rejects.toBe(error);
      failOn(phone, 'keychain.delete', error);
      await expect(store.delete('key')).rejects.toBe(error);
    }
    failOn(
      phone,
      'keychain.read',
      authenticationError(phone, 'No hardware available for biometric'),
    );
    expect(await store.read('key', CURRENT)).toEqual({ outcome: 'failed' });
  });
});

describe.each([10, 11])('react-native-keychain %i', (keychainVersion) => {
  test.each([
    ['cancel', 'cancelled'],
    ['fail', 'failed'],
    ['E_PASSCODE_NOT_SET', 'no-passcode'],
    ['E_AUTH_INTERACTION_NOT_ALLOWED', REJECTED],
    // errSecUnimplemented, which has the number of LAErrorSystemCancel.
    ['-4', REJECTED],
  ])('%s is %s, for an item and for the prompt', async (answer, outcome) => {
    const phone = createIphone({ keychainVersion });
    const store = await holding(reactNativePorts, phone, ANY);
    expect(await outcomesOf(store, phone, ANY, answer)).toEqual([outcome, outcome]);
    phone.answers.push(answer);
    const prompt = reactNativePorts(phone).systemAuth.authenticate('Unlock');
    expect(await prompt.catch(() => REJECTED)).toBe(outcome);
  });
});
