import { createAppLock } from 'applock-kit';
import { verifyAudit } from 'applock-kit/audit';
import { valuesOf } from '../audit/support/logs';
import { ask, pay, PAYMENT, verify } from '../payments/support';
import { MINUTE, Phone, PIN } from '../support/phone';
import { tapPorts } from '../support/taps';
import { items, NEW_PIN, READ, token, TOKEN, unlock } from '../vault/support';
import { loadReleased } from './released';

const released = loadReleased();
const ADA = { account: 'ada' };
const STRICT = { biometrics: 'current', backupPin: true };
const holding = (value) => ({ ok: true, value });

const minReader = ({ device }) => JSON.parse(device.keychain()['applock.anchor']).minReader;
const rollBack = (phone) =>
  Object.assign(phone, { createAppLock: released.createAppLock }).relaunch();
const update = (phone) => Object.assign(phone, { createAppLock }).relaunch();

async function setUp(method, options = {}, create = createAppLock) {
  const phone = await Object.assign(new Phone({ options }), { createAppLock: create }).start();
  await phone.signIn(ADA);
  await phone.choose(method);
  if (phone.view.pinEntry?.backup) await phone.register();
  return phone;
}

async function expectSoundLog({ lock }) {
  const text = await lock.exportAudit();
  expect((await lock.verifyLog()).problem).toBeNull();
  expect([(await released.verifyAudit(text)).problem, (await verifyAudit(text)).problem]).toEqual([
    null,
    null,
  ]);
}

describe.each([
  ['pin', {}],
  ['device', {}],
  ['device', STRICT],
  ['pin', { gracePeriodMs: MINUTE, maxLogRecords: 50, missDelaysMs: [0, 1000] }],
])('a host that uses nothing new, under %s with %j', (method, options) => {
  const signInAgain = async (phone) => {
    await phone.signIn(ADA);
    if (phone.view.setup) await phone.choose(method);
    if (phone.view.pinEntry?.backup) await phone.register();
  };
  const withoutStore = (set, terms) => async (phone) => {
    phone.device[set](true);
    await (await phone.relaunch()).lock.signOut(terms);
    phone.device[set](false);
    await signInAgain(await phone.relaunch());
  };

  test.each<[string, (phone) => unknown]>([
    ['a set-up', () => {}],
    [
      'two trips of one task',
      (phone) => phone.lock.whileAway(async () => (await phone.trip(5)).trip(5)),
    ],
    [
      'a failed prompt',
      async (phone) => {
        phone.device.setSensorLockedOut(true);
        await phone.trip(2 * MINUTE);
        phone.device.setSensorLockedOut(false);
      },
    ],
    ['a sign-out on a full disk', withoutStore('setDiskFull', { keepMethod: true })],
    ['a wipe on a locked phone', withoutStore('setKeychainLocked', { clearData: true })],
    [
      'starting over from a broken keystore',
      async (phone) => {
        phone.device.breakKeystore();
        await (await phone.relaunch()).lock.startOver();
        await signInAgain(phone);
      },
    ],
  ])('can roll back after %s, and forward again', async (_, act) => {
    const phone = await setUp(method, options);
    await act(phone);
    expect(minReader(phone)).toBe(2);
    for (const change of [rollBack, update]) {
      await expectSoundLog(await unlock(await change(phone)));
      expect(phone.view).toMatchObject({ screen: 'app', method, alert: null });
    }
  });

  test("gives a receipt that the release's backend verifies", async () => {
    const phone = await setUp(method, options);
    const result = phone.lock.stepUp('Pay', { challenge: 'c' });
    await unlock(await phone.settle());
    const publicKey = await phone.lock.auditPublicKey();
    const verdict = await released.verifyReceipt((await result).receipt, {
      publicKey,
      challenge: 'c',
    });
    expect(verdict).toMatchObject({ valid: true, method });
  });
});

test('a host that uploads can roll back, even after a loss, and then goes on where it was', async () => {
  const phone = await setUp('pin', { maxLogRecords: 50 });
  const texts = [];
  await phone.lock.uploadAudit((text) => texts.push(text));
  for (let count = 0; count < 130; count++) await unlock(await phone.trip());
  await phone.lock.uploadAudit((text) => texts.push(text));
  expect([texts.join().includes('"unsentFrom":7'), minReader(phone)]).toEqual([true, 2]);
  expect((await released.verifyAudit(texts)).problem).toBeNull();

  await expectSoundLog(await unlock(await rollBack(phone)));
  expect(phone.view).toMatchObject({ screen: 'app', alert: null });
  await (await update(phone)).lock.uploadAudit((text) => texts.push(text));
  const [before, after] = texts.slice(-2).map(valuesOf);
  expect(after[0].after).toEqual(before.at(-1).through);
  expect((await verifyAudit(texts)).problem).toBeNull();
});

test('an adopted session can be rolled back, to Unlock Setup', async () => {
  const phone = new Phone({ options: { adoptSession: true } });
  phone.device.signIn();
  await phone.start();
  phone.options = {};
  expect((await rollBack(phone)).view.setup.reason).toBe('upgrade');
});

test.each<[string, object, (phone) => unknown]>([
  ['a vault', { vault: true }, () => {}],
  ['confirmMethodChange', { confirmMethodChange: true }, () => {}],
  [
    'a renewal',
    STRICT,
    async (phone) => {
      await phone.lock.renewDevice();
      await (await unlock(phone)).answer('match');
    },
  ],
  [
    'a step-up by the backup PIN',
    STRICT,
    async (phone) => {
      void phone.lock.stepUp('Pay');
      await (await phone.settle()).lock.usePin();
      await (await unlock(phone)).answer('cancel');
    },
  ],
])(
  'after %s the release keeps its hands off, and an update finds everything',
  async (_, options, act) => {
    const phone = await setUp('device', options);
    await act(phone);
    await phone.trip();
    // The release would refuse the option's name before it read anything.
    delete phone.options.confirmMethodChange;
    const stored = () => [phone.device.keychain(), phone.device.backupLog()];
    const before = stored();
    expect([minReader(phone), (await rollBack(phone)).view.unavailable.cause]).toEqual([
      3,
      'newer-format',
    ]);
    expect(stored()).toEqual(before);
    await unlock(await update(phone));
    expect(phone.view.screen).toBe('app');
    // An older backend says "update", or agrees. It never calls an honest log false.
    const verdict = await released
      .verifyAudit(await phone.lock.exportAudit())
      .catch((error) => error);
    expect(verdict.code ?? verdict.problem ?? 'intact').toMatch(/^(newer-format|intact)$/);
  },
);

describe.each([
  ['pin', {}],
  ['device', STRICT],
])("the release's vault under %s", (method, options) => {
  const LARGE = 'k'.repeat(5_000);
  async function withReleasedVault(more = 0) {
    const phone = await setUp(method, { ...options, vault: true }, released.createAppLock);
    await phone.lock.vault.set('token', TOKEN);
    await phone.lock.vault.set('large', LARGE);
    for (let count = 0; count < more; count++) await phone.lock.vault.set(`name ${count}`, 'old');
    return phone;
  }
  const both = async (phone) => [await token(phone), await phone.lock.vault.get('large')];

  test('opens whole, and can be rolled back until it is written', async () => {
    const phone = await unlock(await update(await withReleasedVault()));
    expect(await both(phone)).toEqual([READ, holding(LARGE)]);
    await phone.lock.changePin();
    await phone.lock.submitPin(PIN);
    await phone.register(NEW_PIN);
    expect(await both(await unlock(await rollBack(phone), NEW_PIN))).toEqual([
      READ,
      holding(LARGE),
    ]);
  });

  test('gets its receipt key at the next proof, which a rollback cannot leave stale', async () => {
    const phone = await update(await withReleasedVault());
    const methods = async () =>
      (await phone.lock.enrolment()).credentials.map((each) => each.method);
    expect(await methods()).toEqual([]);
    const registered = await (await unlock(phone)).lock.enrolment();
    expect((await verify(await pay(phone), registered)).method).toBe(method);
    if (phone.view.backupPin) await (await phone.trip()).lock.usePin().then(() => unlock(phone));
    expect(await methods()).toContain('pin');

    await expectSoundLog(await unlock(await rollBack(phone)));
    await phone.lock.changePin();
    await phone.lock.submitPin(PIN);
    await phone.register(NEW_PIN);
    await update(phone);
    expect(await methods()).not.toContain('pin');
    const enrolment = await (await unlock(phone, NEW_PIN)).lock.enrolment();
    const receipt = await pay(phone, PAYMENT, NEW_PIN);
    expect((await verify(receipt, enrolment)).valid).toBe(true);
    const { publicKey } = enrolment;
    const old = await released.verifyReceipt(receipt, { publicKey, challenge: PAYMENT.challenge });
    expect(old.reason).toBe('newer-format');
  });

  test('a kill under details, a rollback and an update leave no details on the screen', async () => {
    const phone = await unlock(await update(await withReleasedVault()));
    await ask(phone);
    for (const change of [rollBack, update])
      expect((await unlock(await change(phone))).view.screen).toBe('app');
  });

  test.each([true, false])(
    'loses nothing to a kill in its first write (locked: %p)',
    async (locked) => {
      const opened = new Set();
      for (let writes = 1, left = 0; left <= 0; writes++) {
        const phone = await withReleasedVault();
        const taps = tapPorts(phone);
        await update(phone);
        if (!locked) await unlock(phone);
        left = writes;
        for (const id of ['secrets.set', 'secrets.delete', 'eventStore.append']) {
          taps.replace(id, (call) => call().finally(() => --left === 0 && phone.device.kill()));
        }
        const { ok } = await phone.lock.vault.set('token', 'rotated');
        phone.wrap = (ports) => ports;

        const { unavailable } = (await rollBack(phone)).view;
        opened.add(unavailable?.cause ?? 'opens');
        if (!unavailable) expect(await both(await unlock(phone))).toEqual([READ, holding(LARGE)]);
        const [read, large] = await both(await unlock(await update(phone)));
        expect(ok ? ['rotated'] : [TOKEN, 'rotated']).toContain(read.value);
        expect([large, await phone.lock.vault.set('token', 'again')]).toEqual([
          holding(LARGE),
          { ok: true },
        ]);
        expect(await both(await unlock(await phone.relaunch()))).toEqual([
          holding('again'),
          holding(LARGE),
        ]);
        await phone.lock.signOut();
        expect(items(phone)).toEqual(['applock.anchor']);
      }
      expect([...opened]).toEqual(['opens', 'newer-format']);
    },
  );

  test('takes a delete while locked, and a new PIN afterwards', async () => {
    const phone = await update(await withReleasedVault());
    expect(await phone.lock.vault.delete('token')).toEqual({ ok: true });
    await (await unlock(phone)).lock.changePin();
    await phone.lock.submitPin(PIN);
    await phone.register(NEW_PIN);
    expect(await both(await unlock(await phone.relaunch(), NEW_PIN))).toEqual([
      holding(null),
      holding(LARGE),
    ]);
    expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
  });

  test('when full, can have every secret replaced while locked, and still holds no more', async () => {
    const phone = await update(await withReleasedVault(30));
    const names = ['token', 'large', ...Array.from({ length: 30 }, (_, count) => `name ${count}`)];
    for (const name of names) expect(await phone.lock.vault.set(name, 'new')).toEqual({ ok: true });
    await unlock(phone);
    for (const name of names) expect(await phone.lock.vault.get(name)).toEqual(holding('new'));
    expect((await phone.lock.vault.set('one more', 'x')).reason).toBe('too-large');
  });

  test('does not open in the next session, though the method was kept', async () => {
    const phone = await withReleasedVault();
    const ended = Object.entries<string>(phone.device.keychain()).filter(([name]) =>
      name.includes('vault'),
    );
    await (await update(phone)).lock.signOut({ keepMethod: true });
    await phone.signIn(ADA);
    for (const [name, value] of ended) await phone.device.ports.secrets.set(name, value);
    expect((await token(await unlock(await phone.relaunch()))).ok).toBe(false);
  });
});
