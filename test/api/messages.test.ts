import { failure } from '../../src/application/api/result';
import { token, withToken } from '../vault/support';
import { using } from '../support/phone';

test.each([
  ['wrong-screen', 'current screen'],
  ['not-allowed', 'policy'],
  ['busy', 'earlier request'],
  ['invalid-pin', 'decimal digits'],
  ['must-wait', 'delay'],
  ['sign-out-pending', 'had not finished'],
  ['wrong-pin', 'not the PIN'],
  ['mismatch', 'entries differ'],
  ['weak-pin', 'easy to guess'],
  ['not-started', 'start()'],
  ['not-active', 'background'],
  ['interrupted', 'before this was finished'],
  ['unavailable', 'retry()'],
  ['invalid-argument', 'argument'],
  ['locked', 'until the app is unlocked'],
  ['too-large', 'cannot hold'],
  ['damaged', 'Set it again'],
])('the failure %s explains itself', (reason, words) => {
  expect(failure(reason)).toEqual({ ok: false, reason, message: expect.stringContaining(words) });
});

describe('the vault names what is wrong with', () => {
  const refusal = (reason, words) => ({ reason, message: expect.stringContaining(words) });

  test('an argument', async () => {
    const { vault } = (await withToken('none')).lock;
    const invalid = (words) => refusal('invalid-argument', words);
    expect(await vault.set('n'.repeat(128), 'x')).toEqual({ ok: true });
    for (const name of ['', 'n'.repeat(129), ['n']])
      expect(await vault.set(name, 'x')).toMatchObject(invalid('1 to 128 characters'));
    expect(await vault.set('n', 5)).toMatchObject(invalid('is text'));
    expect(await vault.set('n', '\ud800')).toMatchObject(invalid('surrogate pair'));
    expect(await vault.get('n', { wait: 1 })).toMatchObject(invalid('wait must be'));
  });

  test('its being off', async () => {
    const { vault } = (await using('none')).lock;
    for (const result of [await vault.get('n'), await vault.set('n', 'x')])
      expect(result).toMatchObject(refusal('not-allowed', '{ vault: true }'));
  });

  test('its being shut', async () => {
    const phone = await withToken('pin');
    await phone.lock.lockNow();
    expect(await token(phone)).toMatchObject(refusal('locked', 'until the app is unlocked'));
    await phone.lock.signOut();
    expect(await token(phone)).toMatchObject(refusal('locked', 'nobody is signed in'));
  });

  test('its being gone', async () => {
    const phone = await withToken('pin');
    await phone.device.ports.secrets.delete('applock.vault.index');
    const result = await phone.lock.vault.set('token', 'new');
    expect(result).toMatchObject(refusal('damaged', 'gone from the keychain'));
  });
});
