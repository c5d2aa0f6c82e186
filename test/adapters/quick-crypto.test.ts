import { loadPackage } from './native/bundle';
import { createIphone } from './native/iphone';
import { expoPorts, launch } from './native/launch';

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
