import { PIN, WRONG } from '../support/phone';
import { tapPorts } from '../support/taps';
import { READ, token, TOKEN, unlock, withToken } from '../vault/support';

const ADA = { account: 'ada' };

/** Every key and plain text that passes through a library or a port. */
const mockHandled: Uint8Array[] = [];
const mockNote = (bytes) => (mockHandled.push(bytes), bytes);
jest.mock('@noble/ciphers/chacha.js', () => ({
  xchacha20poly1305(key, ...rest) {
    const real = jest
      .requireActual('@noble/ciphers/chacha.js')
      .xchacha20poly1305(mockNote(key), ...rest);
    return {
      encrypt: (plain) => real.encrypt(mockNote(plain)),
      decrypt: (text) => mockNote(real.decrypt(text)),
    };
  },
}));
jest.mock('@noble/curves/ed25519.js', () => {
  const real = jest.requireActual('@noble/curves/ed25519.js');
  const getSharedSecret = (key, theirs) =>
    mockNote(real.x25519.getSharedSecret(mockNote(key), theirs));
  return { ...real, x25519: { ...real.x25519, getSharedSecret } };
});
jest.mock('@noble/hashes/hkdf.js', () => ({
  hkdf: (hash, secret, ...rest) =>
    mockNote(jest.requireActual('@noble/hashes/hkdf.js').hkdf(hash, mockNote(secret), ...rest)),
}));

test.each(['pin', 'device'])(
  'under %s, every key is wiped by the time the app has locked',
  async (method) => {
    const phone = await withToken(method, { backupPin: true }, ADA);
    mockHandled.length = 0;
    const taps = tapPorts(phone);
    taps.replace('random.bytes', (call, length) => (length === 32 ? mockNote(call()) : call()));
    taps.replace('pinHasher.deriveKey', async (call) => {
      const derived = await call();
      return { ...derived, key: mockNote(derived.key) };
    });
    await unlock(await phone.relaunch());
    // The known answer's key is no secret.
    const secret = (bytes) => bytes.length > 1 && bytes.some((byte) => byte > 1);
    await phone.lock.vault.update('token', (old) => `${old}!`);
    await phone.lock.changePin();
    await phone.lock.submitPin(WRONG);
    await phone.lock.submitPin(PIN);
    await phone.register();
    await phone.lock.signOut({ keepMethod: true });
    await phone.signIn(ADA);
    expect(mockHandled.filter(secret).length).toBeGreaterThan(0);

    await (await phone.leave()).lock.vault.set('token', TOKEN);
    expect(mockHandled.length).toBeGreaterThan(30);
    expect(mockHandled.filter(secret)).toEqual([]);
    expect(await token(await unlock(await phone.comeBack()))).toEqual(READ);
  },
);
