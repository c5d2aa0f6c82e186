import { verifyAudit } from 'applock-kit/audit';
import { Phone, PIN, using } from '../support/phone';
import { tapPorts } from '../support/taps';
import { items, token, unlock, withToken } from '../vault/support';

async function expectAFreshStart(phone) {
  expect(phone.view).toMatchObject({ screen: 'sign-in', method: null });
  expect([phone.device.hasSession, items(phone)]).toEqual([false, ['applock.anchor']]);
  await phone.signIn();
  await phone.choose('pin');
  expect((await unlock(await phone.relaunch())).view.screen).toBe('app');
  expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
}

/** Says whether it was killed, or made fewer writes than that. */
async function startOverUntil(writes, phone, taps) {
  let left = writes;
  for (const id of ['secrets.set', 'secrets.delete', 'eventStore.append', 'eventStore.setAside']) {
    taps.replace(id, (call) => call().finally(() => --left === 0 && phone.device.kill()));
  }
  await phone.lock.startOver();
  phone.wrap = (ports) => ports;
  return left <= 0;
}

describe('a keystore key that stays broken', () => {
  test.each([undefined, 'applock.anchor'])(
    'for %s leads to the sign-in, and to nothing else',
    async (item) => {
      const phone = await withToken('device', { biometrics: 'current', backupPin: true });
      phone.device.breakKeystore(item);
      await phone.relaunch('reboot');
      expect(phone.view).toMatchObject({ unavailable: { cause: 'keychain' }, canStartOver: true });
      expect((await phone.lock.submitPin(PIN)).reason).toBe('unavailable');
      expect(await phone.lock.startOver()).toEqual({ ok: true });
      expect(phone.device.logsSetAside).toHaveLength(1);
      await expectAFreshStart(phone);
    },
  );

  test('while the app runs is found by the retry', async () => {
    const phone = await using('pin');
    phone.device.breakKeystore();
    await phone.lock.lockNow();
    await phone.lock.retry();
    await phone.lock.startOver();
    await expectAFreshStart(phone);
  });

  test('for the whole store is given up, where the store can do that', async () => {
    const phone = await using('pin');
    let prefix = '';
    const use = (call) => (key, value?) =>
      prefix ? call(prefix + key, value) : Promise.reject(new Error('Keystore operation failed'));
    phone.wrap = (ports) => ({
      ...ports,
      secrets: {
        get: use(ports.secrets.get),
        set: use(ports.secrets.set),
        delete: (key) => ports.secrets.delete(prefix + key),
        abandon: async () => void (prefix = 'next.'),
      },
    });
    await (await phone.relaunch()).lock.startOver();
    expect([phone.view.screen, (await phone.relaunch()).view.screen]).toEqual([
      'sign-in',
      'sign-in',
    ]);
  });

  test.each(['applock.pin.1', 'applock.vault.keys', 'applock.vault.index', 'applock.vault.1.0'])(
    'for %s ends with a sign-out',
    async (item) => {
      const phone = await withToken('pin');
      phone.device.breakKeystore(item);
      expect((await token(await unlock(await phone.relaunch()))).ok).toBe(false);
      await phone.lock.signOut();
      await expectAFreshStart(phone);
    },
  );

  test('leaves no broken item behind, with a kill after any write of starting over', async () => {
    for (let writes = 1, killed = true; killed; writes++) {
      const phone = await withToken('pin');
      phone.device.breakKeystore();
      const taps = tapPorts(phone);
      await phone.relaunch();
      killed = await startOverUntil(writes, phone, taps);
      await (await phone.relaunch()).lock.startOver();
      await expectAFreshStart(phone);
    }
  });

  test('gives no session to adopt, with a kill after any write of starting over', async () => {
    for (let writes = 1, killed = true; killed; writes++) {
      const phone = new Phone({ options: { adoptSession: true } });
      phone.device.signIn();
      await (await phone.start()).choose('pin');
      phone.device.setHostSignOutFails(true);
      phone.device.breakKeystore();
      phone.device.reinstall();
      const taps = tapPorts(phone);
      await phone.start();
      killed = await startOverUntil(writes, phone, taps);
      phone.device.setHostSignOutFails(false);
      await (await phone.relaunch()).lock.startOver();
      expect([writes, phone.view.screen]).toEqual([writes, 'sign-in']);
    }
  });
});

describe('starting over is not offered', () => {
  async function expectNothingLost(phone, mend) {
    for (let tries = 0; tries < 3; tries++) await phone.lock.retry();
    expect(phone.view.canStartOver).toBeUndefined();
    expect((await phone.lock.startOver()).reason).toBe('wrong-screen');
    mend();
    expect((await unlock(await phone.relaunch())).view.screen).toBe('app');
  }

  test('on a locked phone', async () => {
    const phone = await using('pin');
    phone.device.setKeychainLocked(true);
    await expectNothingLost(await phone.relaunch(), () => phone.device.setKeychainLocked(false));
  });

  test.each(['background', 'falseActive'])(
    'on one that can delete but not read, in the %s',
    async (state) => {
      const phone = await using('pin');
      const taps = tapPorts(phone);
      await phone.relaunch();
      const mends = [taps.fail('secrets.get'), taps.fail('secrets.set')];
      await phone.lock.submitPin(PIN);
      phone.device.background();
      phone.device[state]();
      await expectNothingLost(phone, () => mends.forEach((mend) => mend()));
    },
  );

  test('by a keychain that takes no write at all', async () => {
    const phone = await using('pin');
    const mend = tapPorts(phone).fail('secrets.set');
    await expectNothingLost(await phone.relaunch(), mend);
  });

  test('after a read that failed once', async () => {
    const phone = await using('pin');
    const mend = tapPorts(phone).replace(
      'secrets.get',
      () => (mend(), Promise.reject(new Error('busy'))),
    );
    expect((await phone.relaunch()).view).not.toHaveProperty('canStartOver');
  });
});
