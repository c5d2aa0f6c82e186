import { createIphone, failOn, nativeError } from './native/iphone';
import {
  createHostSession,
  expoPorts,
  launch,
  reactNativePorts,
  TOOLCHAINS,
} from './native/launch';

describe.each(TOOLCHAINS)('secrets on $name', ({ portsOn }) => {
  test('stay on this device, need no passcode, and are kept apart by namespace', async () => {
    const phone = createIphone({ passcode: false });
    await portsOn(phone).secrets.set('key', 'value');
    expect(phone.keychain.map(({ accessible }) => accessible)).toEqual([
      'AccessibleWhenUnlockedThisDeviceOnly',
    ]);
    expect(await portsOn(phone, { namespace: 'other' }).secrets.get('key')).toBeNull();
  });

  test('reject every call while the phone is locked, and lose nothing', async () => {
    const phone = createIphone();
    const { secrets } = portsOn(phone);
    await secrets.set('key', 'value');
    phone.locked = true;
    for (const call of [secrets.get, secrets.set, secrets.delete]) {
      await expect(call('key', 'other')).rejects.toThrow('User interaction is not allowed');
    }
    phone.locked = false;
    expect(await secrets.get('key')).toBe('value');
  });
});

// Every reason in SecureStoreExceptions.swift, and every code that secErrorInfo gives.
const NATIVE_ERRORS = [
  ...[
    'Function or operation not implemented.',
    'I/O error.',
    'File already open with with write permission.',
    'One or more parameters passed to a function where not valid.',
    'Failed to allocate memory.',
    'User canceled the operation.',
    'Bad parameter or invalid state for operation.',
    'No keychain is available. You may need to restart your computer.',
    'The specified item already exists in the keychain.',
    'The specified item could not be found in the keychain.',
    'User interaction is not allowed.',
    'Unable to decode the provided data.',
    'Authentication failed.',
    'Unknown Keychain Error.',
  ].map((reason) => [reason, expoPorts, nativeError('ERR_KEY_CHAIN', reason)]),
  ...[
    'E_STORAGE_ACCESS_ERROR',
    'E_INVALID_PARAMETERS',
    'E_AUTH_CANCELED',
    'E_AUTH_ERROR',
    'E_AUTH_INTERACTION_NOT_ALLOWED',
    'E_INTERNAL_ERROR',
    // Version 10 gives the OSStatus itself: errSecIO, errSecInteractionNotAllowed, errSecDecode.
    ...['-36', '-25308', '-26275'],
  ].map((code) => [code, reactNativePorts, nativeError(code)]),
];

test.each(NATIVE_ERRORS)(
  '"%s" is never taken for a missing item or a success',
  async (_, portsOn, error) => {
    const phone = createIphone({ secureStoreVersion: 57 });
    const { secrets } = portsOn(phone);
    await secrets.set('key', 'value');
    failOn(phone, 'keychain.read', error);
    await expect(secrets.get('key')).rejects.toBe(error);
    failOn(phone, 'keychain.add', error);
    await expect(secrets.set('key', 'other')).rejects.toBe(error);
    failOn(phone, 'keychain.delete', error);
    await expect(secrets.delete('key')).rejects.toThrow(
      portsOn === expoPorts ? 'did not delete' : error.message,
    );
    expect(await secrets.get('key')).toBe('value');
  },
);

describe('the two slots of react-native-keychain', () => {
  /** Lets `survived` native calls through, and tells whether the work was cut short. */
  async function killed(phone, secrets, survived, work) {
    let calls = 0;
    phone.intercept = () => {
      if (calls++ >= survived) throw new Error('killed');
    };
    const wasKilled = await work(secrets).then(
      () => false,
      () => true,
    );
    phone.intercept = undefined;
    return wasKilled;
  }
  const POINTS = [0, 1, 2, 3, 4, 5, 6];

  test.each([
    ['write', (secrets) => secrets.set('key', 'third'), 'third'],
    ['delete', (secrets) => secrets.delete('key'), null],
  ])(
    'hold the old or the new value when a write, then a %s, is killed anywhere',
    async (_, work, result) => {
      const phone = createIphone();
      const { createReactNativePorts } = launch(phone, 'applock-kit/react-native');
      const open = () => createReactNativePorts({ hostSession: createHostSession() }).secrets;
      const endings = new Set();
      for (const [first, second] of POINTS.flatMap((one) => POINTS.map((other) => [one, other]))) {
        phone.keychain = [];
        await open().set('key', 'first');
        const firstKilled = await killed(phone, open(), first, (secrets) =>
          secrets.set('key', 'second'),
        );
        const before = await open().get('key');
        expect(firstKilled ? ['first', 'second'] : ['second']).toContain(before);
        const secondKilled = await killed(phone, open(), second, work);
        expect(secondKilled ? [before, result] : [result]).toContain(await open().get('key'));
        endings.add(`${firstKilled} ${secondKilled}`);
      }
      expect(endings.size).toBe(4);
    },
  );

  test('keep no older value, and count writes as numbers', async () => {
    const phone = createIphone();
    const { secrets } = reactNativePorts(phone);
    await secrets.set('key', 'first');
    expect(phone.keychain).toMatchObject([
      { service: 'applock.v1.a.key', account: '1', value: 'first' },
    ]);
    phone.keychain = [
      { service: 'applock.v1.a.key', account: '9', value: 'older' },
      { service: 'applock.v1.b.key', account: '10', value: 'newer' },
    ];
    expect(await secrets.get('key')).toBe('newer');
    await secrets.set('key', 'newest');
    expect(phone.keychain).toMatchObject([
      { service: 'applock.v1.a.key', account: '11', value: 'newest' },
    ]);
  });

  test('show an undecodable item as present, and can replace it', async () => {
    const phone = createIphone({ keychain: [{ service: 'applock.v1.a.key' }] });
    const { secrets } = reactNativePorts(phone);
    expect(await secrets.get('key')).toBe('');
    await secrets.set('key', 'mended');
    expect(await secrets.get('key')).toBe('mended');
  });
});
