import { createAppLock } from 'applock-kit';
import { loadPackage } from './native/bundle';
import { createIphone } from './native/iphone';
import { createHostSession, expoPorts, launch } from './native/launch';
import { nitroModules } from './native/quick-crypto';

const bytesOf = (value) =>
  value?.byteLength === undefined ? value : Buffer.from(value).toString('hex');

/** A Nitro whose objects note what they are given. */
function recordingNitro() {
  const calls = [];
  const noting =
    (name, answer) =>
    (...given) => (calls.push([name, ...given.map(bytesOf)]), answer);
  const object = {
    hash: noting('hash', Promise.resolve(new ArrayBuffer(32))),
    randomFillSync: noting('randomFillSync', undefined),
    timingSafeEqual: noting('timingSafeEqual', true),
    stringToBuffer: (text) => Uint8Array.from(Buffer.from(text)).buffer,
  };
  return { calls, NitroModules: { createHybridObject: () => object } };
}

test("the C++ is called exactly as the package's own JavaScript calls it", async () => {
  const [salt, key] = [Buffer.alloc(16, 7), Buffer.alloc(32, 9)];
  const theirs = recordingNitro();
  const quickCrypto = loadPackage('react-native-quick-crypto', {
    'react-native-nitro-modules': theirs,
    'react-native': {
      TurboModuleRegistry: { getEnforcing: () => ({}) },
      Platform: { constants: { reactNativeVersion: { major: 0, minor: 86, patch: 3 } } },
    },
  });
  const cost = { memory: 19456, passes: 2, parallelism: 1, tagLength: 32 };
  quickCrypto.argon2('argon2id', { ...cost, message: '2580', nonce: salt }, () => {});
  quickCrypto.timingSafeEqual(new Uint8Array(32), key);
  quickCrypto.randomFillSync(new Uint8Array(5));

  const ours = recordingNitro();
  const { createExpoPorts } = launch(createIphone(), 'applock-kit/expo');
  jest.doMock('react-native-nitro-modules', () => ours);
  const { pinHasher, random } = createExpoPorts({ hostSession: {} });
  const verifier = `$argon2id$v=19$m=19456,t=2,p=1$${salt.toString('hex')}$${key.toString('hex')}`;
  await pinHasher.verify('2580', verifier);
  random.bytes(5);

  expect(ours.calls.map(([name]) => name)).toEqual(['hash', 'timingSafeEqual', 'randomFillSync']);
  expect(ours.calls).toEqual(theirs.calls);
});

test('a version without Argon2 is named with the one to install', () => {
  expect(() => expoPorts(createIphone({ absent: ['Argon2'] }))).toThrow(
    'upgrade react-native-quick-crypto to 1.0.18',
  );
});

describe('a later version whose C++ has changed', () => {
  const swapping = (one, other) => (real) => ({
    hash(...given) {
      [given[one], given[other]] = [given[other], given[one]];
      return real.hash(...given);
    },
  });
  const otherVersion = (real) => ({ hash: (...given) => real.hash(...given.with(7, 16)) });
  const CHANGES: [string, (real) => object][] = [
    ['swaps the message and the salt', swapping(1, 2)],
    ['swaps the lanes and the passes', swapping(3, 6)],
    ['swaps the length and the memory', swapping(4, 5)],
    ['takes another version', otherVersion],
    ['finds nothing equal', () => ({ timingSafeEqual: () => false })],
    ['finds everything equal', () => ({ timingSafeEqual: () => true })],
  ];

  function portsWith(phone, hostSession, change: (real) => object = () => ({})) {
    const { createExpoPorts } = launch(phone, 'applock-kit/expo');
    const registry = nitroModules(phone).NitroModules;
    jest.resetModules();
    const createHybridObject = (name) => {
      const real = registry.createHybridObject(name);
      return { ...real, ...change(real) };
    };
    jest.doMock('react-native-nitro-modules', () => ({ NitroModules: { createHybridObject } }));
    return createExpoPorts({ hostSession });
  }

  describe.each([false, true])('with vault: %p', (vault) => {
    test.each(CHANGES)('and %s costs no attempt', async (_, change) => {
      const [phone, hostSession] = [createIphone({ quickHash: true }), createHostSession()];
      let lock;
      async function relaunch(changed?) {
        await lock?.stop();
        const options = { vault, allowedMethods: ['pin' as const] };
        lock = createAppLock(portsWith(phone, hostSession, changed), options);
        await lock.start();
      }
      await relaunch();
      hostSession.signedIn = true;
      await lock.signedIn();
      await lock.chooseMethod('pin');
      await lock.submitPin('2580');
      await lock.submitPin('2580');

      await relaunch(change);
      expect(await lock.submitPin('2580')).toMatchObject({ reason: 'unavailable' });
      expect(lock.getSnapshot().unavailable.cause).toBe('pin-hasher');
      await relaunch();
      expect(lock.getSnapshot().pinPad.attemptsLeft).toBe(5);
      expect(await lock.submitPin('2580')).toEqual({ ok: true });
      await lock.stop();
    });
  });

  test('saves nothing and calls no PIN wrong, even for a caller that skips the self-test', async () => {
    const phone = createIphone({ quickHash: true });
    const verifier = await portsWith(phone, {}).pinHasher.hash('2580');
    const { hash, verify, deriveKey } = portsWith(phone, {}, otherVersion).pinHasher;
    for (const use of [hash('2580'), verify('2580', verifier), deriveKey('2580', null)]) {
      await expect(use).rejects.toThrow('wrong answer to a known Argon2id test');
    }
  });

  test('is looked for once in a process, at the least cost that Argon2 has', async () => {
    const phone = createIphone();
    const { pinHasher } = portsWith(phone, {});
    await pinHasher.selfTest();
    await pinHasher.selfTest();
    const memories = phone.calls.filter(([name]) => name === 'argon2').map(([, { m }]) => m);
    expect(memories).toEqual([8]);
  });
});
