import { base64urlnopad } from '@scure/base';
import fc from 'fast-check';
import { decrypt, encrypt, isCiphertext } from '../../src/application/credentials/ciphers';
import { PIN } from '../support/phone';
import { READ, token, unlock, withToken } from '../vault/support';

/** Which call of the libraries throws: its name, and how many calls pass first. */
const mockBreak = { name: '', after: 0 };
function mockBreaking(name, real) {
  return (...given) => {
    if (mockBreak.name === name && mockBreak.after-- <= 0) throw new Error('A broken library.');
    return real(...given);
  };
}
jest.mock('@noble/ciphers/chacha.js', () => ({
  xchacha20poly1305(...given) {
    const cipher = jest.requireActual('@noble/ciphers/chacha.js').xchacha20poly1305(...given);
    return { encrypt: cipher.encrypt, decrypt: mockBreaking('decrypt', cipher.decrypt) };
  },
}));
jest.mock('@noble/curves/ed25519.js', () => {
  const real = jest.requireActual('@noble/curves/ed25519.js');
  const getSharedSecret = mockBreaking('agree', real.x25519.getSharedSecret);
  return { ...real, x25519: { ...real.x25519, getSharedSecret } };
});
const mend = () => void (mockBreak.name = '');
afterEach(mend);

// First, since a process tests its ciphers only until they have passed once.
test.each(['decrypt', 'agree'])('%s, broken for good, costs no attempt', async (name) => {
  const phone = await (await withToken('pin')).relaunch();
  Object.assign(mockBreak, { name, after: 0 });
  for (let tries = 0; tries < 6; tries++) {
    expect((await phone.lock.submitPin(PIN)).reason).toBe('unavailable');
    await phone.lock.retry();
  }
  expect(phone.view.pinPad.attemptsLeft).toBe(5);
});

test.each([
  ['pin', 'decrypt', 0],
  ['pin', 'decrypt', 1],
  ['pin', 'agree', 0],
  ['device', 'decrypt', 0],
  ['device', 'agree', 0],
])(
  'under %s, an error in %s (call %i) is a fault, and loses nothing',
  async (method, name, after) => {
    const phone = await (await unlock(await (await withToken(method)).trip())).relaunch();
    Object.assign(mockBreak, { name, after });
    const recorded = await phone.recording(() => unlock(phone));
    expect(phone.view).toMatchObject({ screen: 'unavailable', unavailable: { cause: 'internal' } });
    expect(recorded.filter(({ type }) => type !== 'AttemptStarted')).toEqual([]);
    mend();
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
  },
);

test('an error while a secret is decrypted does not call it damaged', async () => {
  const phone = await withToken('pin');
  Object.assign(mockBreak, { name: 'decrypt', after: 0 });
  expect(await token(phone)).toMatchObject({ reason: 'unavailable' });
  mend();
  expect(await token(phone)).toEqual(READ);
});

test('only a failed tag gives null', () => {
  const [key, other] = [1, 2].map((byte) => new Uint8Array(32).fill(byte));
  const text = encrypt(key, 'label', Uint8Array.of(7), { bytes: (size) => new Uint8Array(size) });
  expect(decrypt(key, 'label', text)).toEqual(Uint8Array.of(7));
  expect([decrypt(other, 'label', text), decrypt(key, 'other', text)]).toEqual([null, null]);
  expect(() => decrypt(key.slice(1), 'label', text)).toThrow();
  expect(() => decrypt(key, 'label', `${text}!`)).toThrow();
});

test('isCiphertext takes exactly the texts that decrypt can judge', () => {
  const letters = fc.constantFrom(...'AQgwEI08Bz9-_');
  const text = fc.tuple(
    fc.string({ unit: letters, minLength: 50, maxLength: 60 }),
    fc.constantFrom('', '', '', '=', ' ', '+', '\n'),
  );
  const canJudge = (candidate) => {
    try {
      return base64urlnopad.decode(candidate).length >= 40;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(text, (parts) => isCiphertext(parts.join('')) === canJudge(parts.join(''))),
    { seed: 1, numRuns: 2_000 },
  );
});

test.each([
  '00'.repeat(32),
  `01${'00'.repeat(30)}80`,
  'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800',
  '5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f11d7',
  ...['ec', 'ed', 'ee'].map((low) => `${low}${'ff'.repeat(30)}7f`),
])('the stored sender %s, which X25519 refuses, is a lost key and no fault', async (sender) => {
  const { x25519 } = jest.requireActual('@noble/curves/ed25519.js');
  const point = Uint8Array.from(Buffer.from(sender, 'hex'));
  expect(() => x25519.getSharedSecret(new Uint8Array(32).fill(1), point)).toThrow();
  const phone = await (await withToken('pin')).trip();
  const keys = { ...JSON.parse(phone.device.keychain()['applock.vault.keys']), sender };
  await phone.device.ports.secrets.set('applock.vault.keys', JSON.stringify(keys));
  expect((await unlock(phone)).view.alert).toEqual({ kind: 'key-missing' });
});
