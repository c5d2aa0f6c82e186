import { lockedWith, PIN, upgraded, using } from '../support/phone';
import { tapPorts } from '../support/taps';
import { items, NEW_PIN, READ, token, TOKEN, unlock, withToken } from './support';

const WRITES = ['secrets.set', 'secrets.delete', 'eventStore.append', 'protectedStore.create'];

/** Plays `change` once for each write in it, killing the process after that write. */
async function killedThroughout(arrange, change, check) {
  for (let writes = 1, left = 0; left <= 0; writes++) {
    const phone = await arrange();
    const taps = tapPorts(phone);
    await unlock(await phone.relaunch());
    left = writes;
    const mends = WRITES.map((id) =>
      taps.replace(id, (call) => call().finally(() => --left === 0 && phone.device.kill())),
    );
    await change(phone);
    for (const mend of mends) mend();
    await unlock(await phone.relaunch());
    if (phone.view.pinPad) await unlock(phone, NEW_PIN);
    await check(phone);
  }
}

const keepsToken = async (phone) => expect(await token(phone)).toEqual(READ);

describe('with a kill after any write, the token survives', () => {
  test('a PIN change', () =>
    killedThroughout(
      () => withToken('pin'),
      async (phone) => {
        await phone.lock.changePin();
        await phone.lock.submitPin(PIN);
        await phone.register(NEW_PIN);
      },
      keepsToken,
    ));

  test('a switch to the device', () =>
    killedThroughout(
      () => withToken('pin'),
      async (phone) => (await phone.lock.switchToDevice(), phone.answer('match')),
      keepsToken,
    ));

  test('its own replacement, as the old value or the new, and a sign-out erases every part', () =>
    killedThroughout(
      () => withToken('pin'),
      (phone) => phone.lock.vault.set('token', 'n'.repeat(2_000)),
      async (phone) => {
        expect([TOKEN, 'n'.repeat(2_000)]).toContain((await token(phone)).value);
        await phone.lock.signOut();
        expect(items(phone)).toEqual(['applock.anchor']);
      },
    ));
});

test.each(['pin', 'device'])('from none to %s', async (method) => {
  const phone = await withToken('none');
  await phone.lock.openSetup();
  await keepsToken(await unlock(await (await phone.choose(method)).relaunch()));
});

test.each([
  ['device', 'pin'],
  ['pin', 'none'],
])('from %s to %s, when an update forbids the first', async (from, to) => {
  const phone = await withToken(from);
  phone.options = { vault: true, allowedMethods: [to] };
  await (await unlock(await phone.relaunch())).choose(to);
  await keepsToken(await unlock(await phone.trip()));
  expect(phone.device.protectedItems()).toEqual({});
});

test.each(['pin', 'device'])(
  'a kept %s guards the next sign-in with no new proof',
  async (method) => {
    const phone = await withToken(method, {}, { account: 'ada' });
    await (await phone.trip()).answer('cancel');
    await phone.lock.signOut({ keepMethod: true });
    expect(items(phone).filter((name) => name.includes('vault'))).toEqual([]);
    await phone.signIn({ account: 'ada' });
    expect([phone.view.screen, await token(phone)]).toEqual(['app', { ok: true, value: null }]);
    await phone.lock.vault.set('token', TOKEN);
    await keepsToken(await unlock(await phone.relaunch()));
  },
);

describe('an update that turns the vault on', () => {
  test.each([
    ['pin', {}],
    ['device', {}],
    ['device', { biometrics: 'current' }],
  ])('keeps %s and the session, with %j', async (method, options) => {
    const phone = await lockedWith(method);
    phone.options = { vault: true, ...options };
    await unlock(await phone.relaunch());
    expect(phone.view).toMatchObject({ screen: 'app', method });
    await phone.lock.vault.set('token', TOKEN);
    await keepsToken(await unlock(await phone.relaunch()));
    expect(phone.device.signOuts).toEqual([]);
    expect(JSON.stringify(phone.device.keychain())).not.toContain('fake-sha256');
  });

  test('asks again for a backup PIN that has no key', async () => {
    const phone = await using('device', { options: { backupPin: true } });
    await phone.register();
    phone.options = { vault: true, backupPin: true };
    await (await unlock(await phone.relaunch())).register(NEW_PIN);
    await phone.lock.vault.set('token', TOKEN);
    await (await phone.relaunch()).answer('cancel');
    await phone.lock.usePin();
    await keepsToken(await unlock(phone, NEW_PIN));
  });

  test('does not keep, past a sign-out, a PIN that could not guard it', async () => {
    const phone = await using('pin', { account: 'ada' });
    await phone.lock.signOut({ keepMethod: true });
    phone.options = { vault: true };
    await (await phone.relaunch()).signIn({ account: 'ada' });
    expect(phone.view.screen).toBe('setup');
    expect(await phone.lock.vault.set('token', TOKEN)).toEqual({ ok: true });
  });

  test("serves an upgrade from the old version's PIN", async () => {
    const phone = await upgraded(PIN, { options: { vault: true } });
    await phone.lock.chooseMethod('pin');
    await (await unlock(phone)).lock.vault.set('token', TOKEN);
    await keepsToken(await unlock(await phone.relaunch()));
  });
});

test('an update that turns it off loses nothing until the session ends', async () => {
  const phone = await withToken('pin');
  phone.options = {};
  await keepsToken(await unlock(await phone.relaunch()));
  await phone.lock.signOut();
  expect(items(phone)).toEqual(['applock.anchor']);
});
