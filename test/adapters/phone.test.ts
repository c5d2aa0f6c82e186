import { createAppLock } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import { createIphone } from './native/iphone';
import {
  createHostSession,
  expoPorts,
  launch,
  reactNativePorts,
  TOOLCHAINS,
} from './native/launch';

const FACE_ID = { model: 'iphone', sensor: 'face-id', enrolled: true, passcode: true };
const factsOn = (portsOn, state) => portsOn(createIphone(state)).capabilities.read();

describe.each(TOOLCHAINS)('$name', ({ portsOn }) => {
  test.each([
    [{}, {}],
    [
      { isPad: true, sensor: 'touch-id' },
      { model: 'ipad', sensor: 'touch-id' },
    ],
    [{ enrolled: false }, { enrolled: false }],
    [{ biometryRefused: true }, { enrolled: false }],
    [{ passcode: false }, { enrolled: false, passcode: false }],
    [{ appState: 'background' }, {}],
  ])('reads the device %j', async (state, facts) => {
    expect(await factsOn(portsOn, state)).toEqual({ ...FACE_ID, ...facts });
  });

  test.each([{ levelUnreadable: true }, { passcode: false, appState: 'background' }])(
    'does not believe "no passcode" with %j',
    async (state) => {
      await expect(factsOn(portsOn, state)).rejects.toThrow('could not say whether a passcode');
    },
  );

  test.each([null, 'unknown', 'extension'])('takes the app state %p as inactive', (appState) => {
    const phone = createIphone({ appState });
    const { lifecycle } = portsOn(phone);
    const heard = [lifecycle.current()];
    lifecycle.subscribe((state) => heard.push(state));
    ['inactive', 'active', 'active', appState].forEach(phone.moveTo);
    expect(heard).toEqual(['inactive', 'active', 'inactive']);
  });

  test('hashes with native Argon2id at 19 MiB, and still verifies the stored format', async () => {
    const phone = createIphone();
    const verifier =
      '$argon2id$v=19$m=19456,t=2,p=1$07070707070707070707070707070707$84d599fd21800b38bb4fe645ca73184367768bf4f7861a94a83e670e9cbfd6a0';
    expect(await portsOn(phone).pinHasher.verify('2580', verifier)).toBe(true);
    expect(phone.calls).toEqual([
      [
        'argon2',
        { algorithm: 'argon2id', saltBytes: 16, m: 19456, t: 2, p: 1, dkLen: 32, version: 19 },
      ],
      ['timingSafeEqual'],
    ]);
  });

  test.each([
    ['argon2', 'Argon2 operation failed'],
    ['argon2', 'Argon2 is not supported (requires OpenSSL 3.2+)'],
    ['random', 'error calling RAND_bytes: 0'],
  ])('has no fall-back when %s fails with "%s"', async (call, message) => {
    const intercept = (name) => {
      if (name === call) throw new Error(message);
    };
    await expect(portsOn(createIphone({ intercept })).pinHasher.hash('2580')).rejects.toThrow(
      message,
    );
  });

  test('uses a clock that counts sleep, when the host has one', () => {
    let time = 5000.5;
    const { clock } = portsOn(createIphone(), { continuousTime: () => time });
    expect(clock.monotonic()).toBe(5000);
    time = NaN;
    expect(clock.monotonic).toThrow('continuousTime must be');
  });

  test('swaps any single port', () => {
    const { ports } = createFakeDevice({ upgradeFrom: { version: '3.0.0' } });
    const phone = createIphone();
    for (const [name, port] of Object.entries(ports)) {
      const built = portsOn(phone, { [name]: port });
      expect(Object.keys(built).filter((each) => built[each] === ports[each])).toEqual([name]);
    }
    expect(phone.calls).toEqual([]);
  });

  test.each([
    [{ hostSession: undefined }, 'need hostSession'],
    [{ secretStore: {} }, 'Unknown option "secretStore"'],
    [{ namespace: 'a/b' }, 'namespace must be'],
    [{ namespace: null }, 'namespace must be'],
    [{ continuousTime: 5 }, 'continuousTime must be'],
    [{ continuousTime: async () => 5 }, 'continuousTime must be'],
    [{ continuousTime: () => 5, clock: {} }, 'either clock or continuousTime'],
  ])('refuses the options %p', (options, message) => {
    expect(() => portsOn(createIphone(), options)).toThrow(message);
  });

  test('refuses a platform that is not a phone', () => {
    expect(() => portsOn(createIphone({ os: 'macos' }))).toThrow(
      'iOS and Android, and this is macos',
    );
  });

  describe('under the whole lock', () => {
    let phone, hostSession, lock;
    async function relaunch() {
      await lock?.stop();
      lock = createAppLock(portsOn(phone, { hostSession }));
      await lock.start();
      await lock.settled();
    }
    beforeEach(async () => {
      [phone, hostSession] = [createIphone({ quickHash: true }), createHostSession()];
      await relaunch();
      hostSession.signedIn = true;
      await lock.signedIn();
    });
    afterEach(() => lock.stop());
    async function shows(screen) {
      // The stand-in's prompt is answered within one turn of the event loop.
      await lock.settled();
      await new Promise(setImmediate);
      await lock.settled();
      expect(lock.getSnapshot().screen).toBe(screen);
    }

    test('a miss outlives the process and a prewarmed launch, and the PIN unlocks', async () => {
      await lock.chooseMethod('pin');
      await lock.submitPin('2580');
      await lock.submitPin('2580');
      await relaunch();
      await lock.submitPin('0000');
      Object.assign(phone, { locked: true, appState: 'background' });
      await relaunch();
      expect(lock.getSnapshot()).toMatchObject({ screen: 'unavailable', covered: true });
      phone.locked = false;
      phone.moveTo('active');
      await lock.settled();
      expect(lock.getSnapshot().pinPad).toEqual({ purpose: 'unlock', attemptsLeft: 4 });
      await lock.submitPin('2580');
      expect(lock.getSnapshot()).toMatchObject({ screen: 'app', covered: false });
    });

    test('the prompt guards a return, and removing the passcode signs out', async () => {
      phone.answers.push('match', 'match');
      await lock.chooseMethod('device');
      await shows('app');
      ['inactive', 'background'].forEach(phone.moveTo);
      await shows('device-lock');
      phone.moveTo('active');
      await shows('app');
      expect(phone.prompts).toHaveLength(2);
      phone.passcode = false;
      await relaunch();
      expect(lock.getSnapshot().alert).toEqual({ kind: 'passcode-removed' });
      expect(hostSession.signedIn).toBe(false);
    });
  });
});

test('a biometric lock-out leaves the passcode', async () => {
  const state = { biometryLockedOut: true };
  expect(await factsOn(expoPorts, state)).toEqual(FACE_ID);
  expect(await factsOn(reactNativePorts, state)).toEqual({ ...FACE_ID, enrolled: false });
});

test('Expo reads a device without a sensor', async () => {
  expect(await factsOn(expoPorts, { sensor: 'none' })).toEqual({
    ...FACE_ID,
    sensor: 'none',
    enrolled: false,
  });
});

test.each([
  [375, 667, false, 'touch-id'],
  [812, 375, false, 'face-id'],
  [820, 1180, true, 'touch-id'],
  [1194, 834, true, 'face-id'],
])(
  'bare React Native infers an unused sensor from a %i by %i screen',
  async (width, height, isPad, sensor) => {
    const state = { passcode: false, isPad, screen: { width, height } };
    expect((await factsOn(reactNativePorts, state)).sensor).toBe(sensor);
  },
);

describe('a module that is not installed, or not in the binary', () => {
  const { ports } = createFakeDevice();
  test.each([
    [
      'expo-local-authentication',
      'ExpoLocalAuthentication',
      expoPorts,
      ['systemAuth', 'capabilities'],
    ],
    ['expo-secure-store', 'ExpoSecureStore', expoPorts, ['secrets']],
    ['expo-sqlite', 'ExpoSQLite', expoPorts, ['eventStore']],
    ['react-native-quick-crypto', 'NitroModules', expoPorts, ['pinHasher', 'random']],
    ['react-native-quick-crypto', 'NitroModules', reactNativePorts, ['pinHasher', 'random']],
    [
      'react-native-keychain',
      'RNKeychainManager',
      reactNativePorts,
      ['secrets', 'systemAuth', 'capabilities'],
    ],
    ['@op-engineering/op-sqlite', 'OPSQLite', reactNativePorts, ['eventStore']],
  ])('%s is named with its fix, unless its ports are swapped', (name, native, portsOn, users) => {
    const fix = `${portsOn === expoPorts ? 'npx expo' : 'npm'} install ${name}`;
    const swapped = Object.fromEntries(users.map((port) => [port, ports[port]]));
    for (const absent of [[name], [native]]) {
      expect(() => portsOn(createIphone({ absent }))).toThrow(fix);
      expect(portsOn(createIphone({ absent }), swapped)).toMatchObject(swapped);
    }
  });
});

test('a react-native-keychain older than 10 is named', () => {
  const { createReactNativePorts } = launch(createIphone(), 'applock-kit/react-native');
  jest.doMock('react-native-keychain', () => ({ getGenericPassword: async () => false }));
  expect(() => createReactNativePorts({ hostSession: createHostSession() })).toThrow(
    'needs react-native-keychain 10 or later',
  );
});

test('the keychain prompt alone refuses Android too', () => {
  const entry = launch(createIphone({ os: 'android' }), 'applock-kit/react-native');
  expect(entry.createKeychainPrompt).toThrow('iOS only');
});
