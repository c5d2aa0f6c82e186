import { inspect } from 'node:util';
import { atSetup, fresh, MINUTE, PIN, using } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';
import { items, READ, token, TOKEN, unlock, withToken } from './support';

describe.each([
  ['pin', {}],
  ['device', {}],
  ['device', { model: 'android', promptPauses: true }],
])('under %s on %j', (method, device) => {
  test('the token is readable only between an unlock and the next lock', async () => {
    const phone = await withToken(method, {}, { device });
    expect(await token(phone)).toEqual(READ);
    for (const lockIt of [() => phone.trip(), () => phone.relaunch('reboot')]) {
      await lockIt();
      expect((await token(phone)).reason).toBe('locked');
      expect(await token(await unlock(phone))).toEqual(READ);
    }
  });

  test('nothing stored, shown or logged holds it or its name', async () => {
    const phone = await withToken(method, {}, { device });
    await phone.lock.vault.set('refresh-credential', TOKEN);
    const { device: fake, lock } = phone;
    const all = inspect(
      [fake.keychain(), fake.protectedItems(), await lock.exportAudit(), phone.view],
      {
        maxStringLength: null,
      },
    );
    for (const form of ['utf8', 'hex', 'base64url'] as const) {
      expect(all).not.toContain(Buffer.from(TOKEN).toString(form).slice(0, 16));
    }
    expect(all).not.toContain('refresh-credential');
  });
});

test.each([
  ['a sign-out', (phone) => phone.lock.signOut()],
  ['a lockout', async (phone) => (await (await phone.trip()).lock.usePin(), phone.miss(5))],
  ['a reinstall', (phone) => phone.relaunch('reinstall')],
  ['a lost session', (phone) => (phone.device.endSession(), phone.trip())],
  [
    'starting over',
    async (phone) => (phone.device.setLogDamaged(true), (await phone.relaunch()).lock.startOver()),
  ],
])('%s leaves nothing, and the next sign-in starts empty', async (_, end) => {
  const phone = await withToken('device', { backupPin: true });
  await phone.lock.vault.set('large', 'x'.repeat(5_000));
  await end(phone);
  phone.device.answerPrompt('cancel');
  expect(items(phone)).toEqual(['applock.anchor']);
  await phone.signIn();
  expect(await token(phone)).toEqual({ ok: true, value: null });
});

test('under none the key is never stored, and lasts only as long as the session', async () => {
  const phone = await (await withToken('none')).trip(MINUTE);
  expect(await token(phone)).toEqual(READ);
  expect(items(phone)).toEqual(['applock.anchor', 'applock.vault.1.0', 'applock.vault.index']);
  expect(items(await phone.relaunch())).toEqual(['applock.anchor']);
});

test.each([
  ['in the background', { gracePeriodMs: MINUTE }, (device) => device.background()],
  ['inactive', {}, (device) => device.resignActive()],
  ['idle', { idleTimeoutMs: MINUTE + 1 }, () => {}],
])('%s, it shuts when a return would lock', async (_, options, go) => {
  const phone = await withToken('pin', options);
  go(phone.device);
  phone.device.sleep(MINUTE);
  expect(await token(phone)).toEqual(READ);
  phone.device.sleep(1);
  expect((await token(phone)).reason).toBe('locked');
});

test('a read that a lock overtakes gives nothing', async () => {
  const phone = await withToken('pin');
  const taps = await relaunchTapped(phone);
  await unlock(phone);
  const reading = taps.hold('secrets.get');
  const read = token(phone);
  await reading.reached;
  void phone.lock.lockNow();
  reading.release();
  expect((await read).reason).toBe('locked');
});

describe('values', () => {
  test.each([
    ['empty', ''],
    ['64 KB', 'k'.repeat(65_536)],
    ['at the limit', 'é'.repeat(65_536)],
    ['any script', '\uFEFF%41 \u0000 😀 عربى'],
  ])('%s', async (_, value) => {
    const phone = await withToken('pin');
    expect(await phone.lock.vault.set('__proto__', value)).toEqual({ ok: true });
    await unlock(await phone.relaunch());
    expect(await phone.lock.vault.get('__proto__')).toEqual({ ok: true, value });
  });

  test('replacing and deleting leave no parts behind', async () => {
    const phone = await withToken('none');
    await phone.lock.vault.set('token', 'x'.repeat(9_000));
    await phone.lock.vault.delete('token');
    expect(await phone.lock.vault.delete('token')).toEqual({ ok: true });
    expect(await token(phone)).toEqual({ ok: true, value: null });
    expect(items(phone)).toEqual(['applock.anchor', 'applock.vault.index']);
  });

  test.each([
    ['token', 'é'.repeat(65_536) + '!', 'too-large', 'A secret is at most 131072 bytes of UTF-8.'],
    ['token', 7, 'invalid-argument', 'A secret is text.'],
    ['token', '\ud800', 'invalid-argument', 'A secret cannot hold half of a surrogate pair.'],
    ['', 'x', 'invalid-argument', "A secret's name is 1 to 128 characters of text."],
  ])('refusal %# names its cause and changes nothing', async (name, value, reason, message) => {
    const phone = await withToken('none');
    expect(await phone.lock.vault.set(name, value)).toEqual({ ok: false, reason, message });
    expect(await token(phone)).toEqual(READ);
  });

  test('a thirty-third secret is refused, and the others can still be replaced', async () => {
    const phone = await withToken('none');
    for (let count = 1; count < 32; count++) await phone.lock.vault.set(`name ${count}`, 'x');
    expect((await phone.lock.vault.set('one more', 'x')).reason).toBe('too-large');
    expect(await phone.lock.vault.set('token', 'new')).toEqual({ ok: true });
  });

  test('the vault says when it is off, or nobody is signed in', async () => {
    expect((await token(await using('pin'))).message).toContain('{ vault: true }');
    expect((await token(await fresh({ options: { vault: true } }))).reason).toBe('locked');
  });
});

describe('errors are not taken for losses', () => {
  test('a locked keychain fails the one request, without quoting the secret', async () => {
    const errors = [];
    const phone = await withToken('pin', { onError: (error) => errors.push(error) });
    phone.device.setKeychainLocked(true);
    expect((await token(phone)).reason).toBe('unavailable');
    expect((await phone.lock.vault.set('token', TOKEN)).reason).toBe('unavailable');
    phone.device.setKeychainLocked(false);
    expect([phone.view.screen, await token(phone)]).toEqual(['app', READ]);
    expect(inspect(errors)).toMatch(/AppLockFault/);
    expect(inspect(errors)).not.toContain(TOKEN);
  });

  test('a damaged verifier is no wrong PIN, and costs no attempt', async () => {
    const phone = await (await withToken('pin')).trip();
    const saved = phone.device.keychain()['applock.pin.1'];
    const put = (text) => phone.device.ports.secrets.set('applock.pin.1', text);
    await put(saved.replace('"wrapped":"', '"wrapped":"AAAA'));
    expect((await phone.lock.submitPin(PIN)).reason).toBe('unavailable');
    await put(saved);
    await phone.lock.retry();
    expect(phone.view.pinPad.attemptsLeft).toBe(5);
  });

  test('a damaged secret says so, and can be set again', async () => {
    const phone = await withToken('pin');
    await phone.device.ports.secrets.delete('applock.vault.1.0');
    expect((await token(phone)).reason).toBe('damaged');
    await phone.lock.vault.set('token', TOKEN);
    expect(await token(phone)).toEqual(READ);
  });

  test.each([
    ['pin', 'applock.vault.keys', null],
    ['device', 'applock.vault.keys', null],
    ['pin', 'applock.vault.keys', `{"v":1,"sender":"${'0'.repeat(64)}","copies":{}}`],
    ['pin', 'applock.vault.index', null],
  ])('under %s, losing %s to %s is recorded and signs out', async (method, item, text) => {
    const phone = await (await withToken(method)).trip();
    const { secrets } = phone.device.ports;
    await (text ? secrets.set(item, text) : secrets.delete(item));
    expect((await token(await unlock(phone))).ok).toBe(false);
    expect(phone.view).toMatchObject({ screen: 'sign-in', alert: { kind: 'key-missing' } });
    expect(await phone.types()).toContain('VaultKeyLost');
  });

  test('a lost key is found once the app is active, if the prompt answers before that', async () => {
    const phone = await (await withToken('device')).trip();
    await phone.device.ports.secrets.delete('applock.vault.keys');
    phone.device.answerPrompt('match');
    phone.device.resignActive();
    expect((await phone.settle()).view).toMatchObject({ screen: 'device-lock', alert: null });
    expect((await phone.comeBack()).view.alert).toEqual({ kind: 'key-missing' });
  });

  test('a vault that cannot be erased yet keeps nobody out', async () => {
    const phone = await atSetup({ options: { vault: true } });
    const mend = tapPorts(phone).fail('secrets.delete');
    await (await phone.relaunch()).signIn();
    expect([phone.view.screen, (await token(phone)).reason]).toEqual(['setup', 'unavailable']);
    mend();
    await phone.choose('none');
    expect(await token(phone)).toEqual({ ok: true, value: null });
  });
});
