import { atSetup, fresh, lockedWith, MINUTE, PIN, upgraded, using } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { pause, peek } from '../support/waiting';
import { items, READ, token, TOKEN, unlock, withToken } from './support';

const ADA = { account: 'ada' };
const holding = (value) => ({ ok: true, value });

/** An update whose server answers when the test says. */
async function refreshing(phone, options?) {
  const given = [];
  let answer;
  const server = new Promise((done) => (answer = done));
  const result = phone.lock.vault.update('token', (old) => (given.push(old), server), options);
  await pause();
  return { given, answer, result };
}

describe.each(['pin', 'device'])('under %s, a write', (method) => {
  test.each([
    ['in the background', (phone) => phone.leave()],
    ['on the lock screen', (phone) => phone.trip()],
    ['after a cold launch', (phone) => phone.relaunch()],
    ['queued behind a lock', (phone) => void phone.lock.lockNow()],
  ])('%s is durable, and unreadable until the unlock', async (_, lockIt) => {
    const phone = await withToken(method);
    await lockIt(phone);
    expect(await phone.lock.vault.set('token', 'rotated')).toEqual({ ok: true });
    expect((await token(phone)).reason).toBe('locked');
    expect(JSON.stringify(phone.device.keychain())).not.toContain('interim');
    expect(await token(await unlock(await phone.relaunch()))).toEqual(holding('rotated'));
  });

  test('after a sign-in that ended in the background is kept', async () => {
    const phone = await withToken(method, {}, ADA);
    await phone.lock.signOut({ keepMethod: true });
    await (await phone.leave()).signIn(ADA);
    expect(await phone.lock.vault.set('token', TOKEN)).toEqual({ ok: true });
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
  });
});

test('writes keep their order across a lock', async () => {
  const phone = await withToken('pin');
  const { set, delete: remove } = phone.lock.vault;
  const writes = [set('token', 'one'), set('other', 'one')];
  phone.device.background();
  writes.push(set('token', 'two'), remove('other'), remove('token'), set('token', 'three'));
  expect(new Set((await Promise.all(writes)).map(({ ok }) => ok))).toEqual(new Set([true]));
  await unlock(await phone.comeBack());
  expect([await token(phone), await phone.lock.vault.get('other')]).toEqual([
    holding('three'),
    holding(null),
  ]);
});

test('a write needs a session', async () => {
  const phone = await fresh({ options: { vault: true } });
  expect((await phone.lock.vault.set('token', TOKEN)).reason).toBe('locked');
  await phone.signIn();
  expect(await token(phone)).toEqual(holding(null));
});

describe('while storage is down', () => {
  test('a full disk does not stop a write', async () => {
    const phone = await withToken('pin');
    phone.device.setDiskFull(true);
    expect((await phone.leave()).view.screen).toBe('unavailable');
    expect(await phone.lock.vault.set('token', 'rotated')).toEqual({ ok: true });
    phone.device.setDiskFull(false);
    expect(await token(await unlock(await phone.relaunch()))).toEqual(holding('rotated'));
  });

  test.each([
    [
      'after the app was left',
      async (phone) => (await phone.leave()).device.setKeychainLocked(true),
    ],
    ['as it is left', (phone) => (phone.device.setKeychainLocked(true), phone.leave())],
  ])('a refresh answered on a phone locked %s is stored at the return', async (_, lockPhone) => {
    const phone = await withToken('pin');
    const { answer, result } = await refreshing(phone);
    await lockPhone(phone);
    answer('rotated');
    expect((await result).reason).toBe('unavailable');
    phone.device.setKeychainLocked(false);
    await phone.comeBack();
    expect(await token(await unlock(await phone.relaunch()))).toEqual(holding('rotated'));
  });

  test('a write that is still waiting never reaches the next session', async () => {
    const phone = await withToken('pin', {}, ADA);
    phone.device.setKeychainLocked(true);
    await phone.lock.vault.set('token', 'rotated');
    await phone.lock.signOut({ keepMethod: true });
    phone.device.setKeychainLocked(false);
    await phone.lock.retry();
    await phone.signIn(ADA);
    expect(await token(phone)).toEqual(holding(null));
  });
});

describe('update', () => {
  test("runs one at a time for a name, each given the last one's value", async () => {
    const phone = await withToken('pin');
    const [first, second] = [await refreshing(phone), await refreshing(phone)];
    expect([first.given, second.given]).toEqual([[TOKEN], []]);
    expect(await phone.lock.vault.update('other', (old) => `${old}`)).toEqual(holding('null'));
    first.answer('two');
    second.answer('three');
    expect([await first.result, await second.result]).toEqual([holding('two'), holding('three')]);
    expect([second.given, await token(phone)]).toEqual([['two'], holding('three')]);
  });

  test('is stored though the app has locked, and holds up no unlock', async () => {
    const phone = await withToken('pin');
    const { answer, result } = await refreshing(phone);
    expect((await unlock(await phone.trip())).view.screen).toBe('app');
    await phone.leave();
    answer('rotated');
    expect(await result).toEqual(holding('rotated'));
    expect(await token(await unlock(await phone.relaunch()))).toEqual(holding('rotated'));
  });

  test('is never stored in a later session, and holds up nothing there', async () => {
    const phone = await withToken('pin', {}, ADA);
    const [running, queued] = [await refreshing(phone), await refreshing(phone)];
    await phone.lock.signOut({ keepMethod: true });
    expect([(await queued.result).reason, queued.given]).toEqual(['locked', []]);
    await phone.signIn(ADA);
    expect(await phone.lock.vault.update('token', () => 'next')).toEqual(holding('next'));
    running.answer('stale');
    expect([(await running.result).reason, await token(phone)]).toEqual([
      'locked',
      holding('next'),
    ]);
  });

  test('reads nothing while locked, but can wait', async () => {
    const phone = await (await withToken('pin')).trip();
    const [refused, waiting] = [await refreshing(phone), await refreshing(phone, { wait: true })];
    expect([(await refused.result).reason, refused.given, waiting.given]).toEqual([
      'locked',
      [],
      [],
    ]);
    waiting.answer('rotated');
    await unlock(phone);
    expect([await waiting.result, waiting.given]).toEqual([holding('rotated'), [TOKEN]]);
  });

  test.each([
    ['set', ['newer'], 'newer'],
    ['delete', [], null],
  ])('gives way to a %s that was asked for after it', async (write, text, value) => {
    const phone = await withToken('pin');
    const { answer, result } = await refreshing(phone);
    await phone.lock.vault[write]('token', ...text);
    answer('older');
    expect([(await result).ok, await token(phone)]).toEqual([true, holding(value)]);
  });

  test("passes on its function's error, stores nothing, and lets the next one run", async () => {
    const phone = await withToken('pin');
    const { update } = phone.lock.vault;
    const failing = update('token', () => Promise.reject(new Error('offline')));
    const next = update('token', (old) => old);
    await expect(failing).rejects.toThrow('offline');
    expect(await next).toEqual(READ);
    expect((await update('token', () => undefined)).reason).toBe('invalid-argument');
    expect((await update('token', 'text')).reason).toBe('invalid-argument');
    expect(await token(phone)).toEqual(READ);
    expect([await update('token', () => null), await token(phone)]).toEqual([
      holding(null),
      holding(null),
    ]);
  });
});

describe('get with wait', () => {
  const wait = (phone) => phone.lock.vault.get('token', { wait: true });

  test('waits through misses and faults, for the unlock', async () => {
    const phone = await (await withToken('pin')).trip();
    const read = wait(phone);
    await phone.miss(1);
    phone.device.setDiskFull(true);
    await phone.miss(1);
    const duringFault = wait(phone);
    phone.device.setDiskFull(false);
    await phone.lock.retry();
    expect([await peek(read), await peek(duringFault)]).toEqual(['pending', 'pending']);
    await unlock(phone);
    expect([await read, await duringFault]).toEqual([READ, READ]);
  });

  test('waits for start()', async () => {
    const phone = await withToken('pin');
    await phone.lock.stop();
    const read = wait(phone);
    await phone.lock.start();
    await unlock(phone);
    expect(await read).toEqual(READ);
  });

  test.each([
    ['a lockout', (phone) => phone.miss(5), 'locked'],
    [
      'a sign-out that cannot be recorded',
      (phone) => (phone.device.setDiskFull(true), phone.lock.signOut()),
      'locked',
    ],
    ['stop()', (phone) => phone.lock.stop(), 'not-started'],
  ])('fails at %s', async (_, end, reason) => {
    const phone = await (await withToken('pin')).trip();
    const read = wait(phone);
    await pause();
    await end(phone);
    expect((await read).reason).toBe(reason);
  });

  test('fails at a stop() that comes straight after it', async () => {
    const phone = await (await withToken('pin')).trip();
    const [read] = await Promise.all([wait(phone), phone.lock.stop()]);
    expect(read.reason).toBe('not-started');
  });

  test('fails at once with no session, no vault or a wrong option', async () => {
    expect((await wait(await fresh({ options: { vault: true } }))).reason).toBe('locked');
    expect((await wait(await lockedWith('pin'))).reason).toBe('not-allowed');
    const { get } = (await withToken('none')).lock.vault;
    expect((await get('token', { wait: 'yes' })).reason).toBe('invalid-argument');
    expect(await Promise.all(['token'].map(get))).toEqual([READ]);
  });
});

describe('before the method has a key', () => {
  const guarded = (phone) => !JSON.stringify(phone.device.keychain()).includes('interim');

  test.each(['pin', 'device'])(
    'an update that turns the vault on takes a write under %s',
    async (method) => {
      const phone = await using(method);
      phone.options = { vault: true };
      await phone.relaunch();
      expect(await phone.lock.vault.set('token', TOKEN)).toEqual({ ok: true });
      expect([(await token(phone)).reason, guarded(phone)]).toEqual(['locked', false]);
      expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
      expect(guarded(phone)).toBe(true);
      expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
    },
  );

  test.each(['pin', 'device', 'none'])(
    'an upgrade takes one, and then %s guards it',
    async (method) => {
      const phone = await upgraded(null, { options: { vault: true } });
      expect(await phone.lock.vault.set('token', TOKEN)).toEqual({ ok: true });
      expect((await token(await phone.relaunch())).reason).toBe('locked');
      await phone.choose(method);
      expect([await token(phone), guarded(phone)]).toEqual([READ, true]);
      expect(await token(await unlock(await phone.trip(MINUTE)))).toEqual(READ);
    },
  );
});

describe('an update that turns the vault on and forbids the method', () => {
  test.each([
    ['device', 'pin', { protectedStore: undefined }],
    ['pin', 'device', { pinHasher: { deriveKey: undefined } }],
  ])('lets the user in by %s, to choose %s', async (from, to, lacking: Record<string, object>) => {
    const phone = await using(from, { device: { model: 'android' } });
    phone.options = { vault: true, allowedMethods: [to] };
    phone.wrap = (ports) => ({
      ...ports,
      ...lacking,
      pinHasher: { ...ports.pinHasher, ...lacking.pinHasher },
    });
    expect((await unlock(await phone.relaunch())).view.setup.reason).toBe('policy');
    await phone.lock.vault.set('token', TOKEN);
    await phone.choose(to);
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
    expect(phone.device.signOuts).toEqual([]);
  });
});

describe('a "not found" as the phone locks', () => {
  test.each(['resignActive', 'background'])(
    'just after the prompt, at %s, erases nothing',
    async (go) => {
      const phone = await withToken('device');
      const taps = await relaunchTapped(phone);
      const mend = taps.replace('secrets.get', async () => (phone.device[go](), null));
      await phone.answer('match');
      mend();
      expect(await token(await unlock(await phone.comeBack()))).toEqual(READ);
    },
  );

  test('of the protected item is read again', async () => {
    const phone = await withToken('device');
    const taps = await relaunchTapped(phone);
    await phone.answer('cancel');
    const mend = taps.replace('protectedStore.read', async () => {
      phone.device.resignActive();
      return { outcome: 'missing' };
    });
    await phone.lock.authenticate();
    await phone.settle();
    mend();
    expect(await token(await unlock(await phone.comeBack()))).toEqual(READ);
  });
});

test('nothing is left after a write made on Unlock Setup and a sign-out', async () => {
  const phone = await atSetup({ options: { vault: true } });
  await (await phone.leave()).lock.vault.set('token', PIN);
  await phone.lock.signOut();
  expect(items(phone)).toEqual(['applock.anchor']);
});
