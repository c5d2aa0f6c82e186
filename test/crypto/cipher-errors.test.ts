import { base64urlnopad } from '@scure/base';
import fc from 'fast-check';
import { decrypt, encrypt, isCiphertext } from '../../src/application/credentials/ciphers';
import { READ, token, unlock, withToken } from '../vault/support';

/** Which call of the libraries throws: its name, and how many calls pass first. */
const mockBreak = { name: '', after: 0 };
function mockBreaking(name, real) {
  return (...given) => {
    if (mockBreak.name === name && mockBreak.after-- === 0) throw new Error('A broken library.');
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
afterEach(() => void (mockBreak.name = ''));

test.each([
  ['pin', 'decrypt', 0],
  ['pin', 'decrypt', 1],
  ['pin', 'agree', 0],
  ['device', 'decrypt', 0],
  ['device', 'agree', 0],
])(
  'under %s, an error in %s (call %i) is a fault, and loses nothing',
  async (method, name, after) => {
    const phone = await (await withToken(method)).relaunch();
    Object.assign(mockBreak, { name, after });
    const recorded = await phone.recording(() => unlock(phone));
    expect(phone.view).toMatchObject({ screen: 'unavailable', unavailable: { cause: 'internal' } });
    expect(recorded.filter(({ type }) => type !== 'AttemptStarted')).toEqual([]);
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
  },
);

test('an error while a secret is decrypted does not call it damaged', async () => {
  const phone = await withToken('pin');
  Object.assign(mockBreak, { name: 'decrypt', after: 0 });
  expect(await token(phone)).toMatchObject({ reason: 'unavailable' });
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
