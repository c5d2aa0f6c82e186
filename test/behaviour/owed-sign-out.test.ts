import { verifyAudit } from 'applock-kit/audit';
import { rowFor } from '../../src/format/record';
import { fresh, PIN, Phone, using } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';
import { pause } from '../support/waiting';

const ADA = { account: 'ada' };
const KEEP = { keepMethod: true };
const WIPE = { clearData: true };

/** Each leaves the lock with one store that takes a write. */
const OUTAGES: [string, (phone) => unknown][] = [
  ['a full disk', ({ device }) => device.setDiskFull(true)],
  ['a launch on a full disk', (phone) => (phone.device.setDiskFull(true), phone.relaunch())],
  ['a log that will not open', (phone) => (phone.device.setLogDamaged(true), phone.relaunch())],
  ['a locked phone', ({ device }) => device.setKeychainLocked(true)],
  [
    'a phone that locked as it was left',
    (phone) => (phone.device.setKeychainLocked(true), phone.leave()),
  ],
  [
    'a launch on a locked phone',
    (phone) => (phone.device.setKeychainLocked(true), phone.relaunch()),
  ],
];

function mend({ device }) {
  for (const set of ['setDiskFull', 'setLogDamaged', 'setKeychainLocked', 'setHostSignOutFails']) {
    device[set](false);
  }
}

async function expectSoundLog({ lock, device }) {
  expect((await lock.verifyLog()).problem).toBeNull();
  expect(await verifyAudit(await lock.exportAudit())).toMatchObject({ intact: true });
  expect(Object.keys(device.keychain())).not.toContain('applock.sign-out');
}

describe.each(OUTAGES)('with %s', (_, breakIt) => {
  test.each([
    [[KEEP], 'pin', false],
    [[{}], null, false],
    [[WIPE], null, true],
    [[KEEP, {}, WIPE], null, true],
    [[{ ...KEEP, ...WIPE }, {}], null, true],
    [[WIPE, KEEP, KEEP], null, true],
  ])('the strictest of %j outlives a kill', async (requests, method, clearData) => {
    for (const killBetween of [false, true]) {
      const phone = await using('pin', ADA);
      phone.device.setHostSignOutFails(true);
      await breakIt(phone);
      for (const terms of requests) {
        await phone.lock.signOut(terms);
        if (killBetween) await phone.relaunch();
      }
      mend(phone);
      expect((await phone.relaunch()).view).toMatchObject({
        screen: 'sign-in',
        method,
        alert: null,
      });
      expect(phone.device.signOuts.at(-1)).toEqual({ reason: 'requested', clearData });
      await expectSoundLog(phone);

      await phone.signIn(ADA);
      await phone.choose('pin');
      expect((await phone.relaunch()).view.screen).toBe('pin-pad');
    }
  });
});

test('a wipe on a locked phone outlives a kill after each write of the next launch', async () => {
  for (let writes = 1, left = 0; left <= 0; writes++) {
    const phone = await using('pin', ADA);
    phone.device.setHostSignOutFails(true);
    phone.device.setKeychainLocked(true);
    await (await phone.relaunch()).lock.signOut(WIPE);
    mend(phone);
    const taps = tapPorts(phone);
    left = writes;
    for (const id of ['secrets.set', 'secrets.delete', 'eventStore.append']) {
      taps.replace(id, (call) => call().finally(() => --left === 0 && phone.device.kill()));
    }
    await phone.relaunch();
    phone.wrap = (ports) => ports;
    expect((await phone.relaunch()).view).toMatchObject({
      screen: 'sign-in',
      method: null,
      alert: null,
    });
    expect(phone.device.signOuts.at(-1).clearData).toBe(true);
    await expectSoundLog(phone);
  }
});

test('an export made before the request is sealed leaves it out, and verifies', async () => {
  const phone = await using('pin');
  phone.device.setKeychainLocked(true);
  await (await phone.relaunch()).lock.signOut();
  mend(phone);
  expect(await verifyAudit(await phone.lock.exportAudit())).toMatchObject({ intact: true });
});

test('a wipe before the very first start keeps the session from being adopted', async () => {
  const phone = new Phone({ options: { adoptSession: true } });
  phone.device.signIn();
  phone.device.setHostSignOutFails(true);
  phone.device.setKeychainLocked(true);
  await (await phone.start()).lock.signOut(WIPE);
  mend(phone);
  expect((await phone.relaunch()).view.screen).toBe('sign-in');
  expect((await phone.lock.events())[0]).toMatchObject({ seq: 1, origin: 'fresh' });
  expect(phone.device.signOuts.at(-1).clearData).toBe(true);
});

test('a sign-out is kept before storage is given the chance to hang again', async () => {
  const phone = await using('pin', ADA);
  phone.device.setHostSignOutFails(true);
  phone.device.hang('eventStore.append');
  void phone.lock.lockNow();
  await pause();
  await phone.wait(30_000);
  void phone.lock.signOut();
  await pause();
  phone.device.stopHanging();
  mend(phone);
  expect((await phone.relaunch()).view).toMatchObject({ screen: 'sign-in', method: null });
});

test('a request that was edited is tampering', async () => {
  const phone = await using('pin');
  phone.device.setKeychainLocked(true);
  await (await phone.relaunch()).lock.signOut();
  const edit = ({ seq, body }) => ({
    seq,
    body: body.replace('"keepMethod":false', '"keepMethod":true'),
  });
  phone.device.restoreLog(phone.device.backupLog().map(edit));
  mend(phone);
  expect((await phone.relaunch()).view).toMatchObject({
    alert: { kind: 'integrity' },
    method: null,
  });
});

test('a kept request does not end a later session', async () => {
  const phone = await using('pin');
  phone.device.setDiskFull(true);
  await phone.lock.signOut(WIPE);
  const kept = phone.device.keychain()['applock.sign-out'];
  mend(phone);
  await (await phone.relaunch()).signIn();
  await phone.choose('pin');
  await phone.device.ports.secrets.set('applock.sign-out', kept);
  expect(await (await phone.relaunch()).lock.submitPin(PIN)).toEqual({ ok: true });
  await expectSoundLog(phone);
});

test.each([false, true])(
  'a plain sign-out counts during a keepMethod one (disk full: %p)',
  async (full) => {
    const phone = await using('pin', ADA);
    const telling = (await relaunchTapped(phone)).hold('hostSession.signOut');
    phone.device.setDiskFull(full);
    void phone.lock.signOut(KEEP);
    await telling.reached;
    expect((await phone.lock.signOut(KEEP)).reason).toBe('sign-out-pending');
    expect((await phone.lock.signOut()).reason).toBe(full ? 'unavailable' : undefined);
    telling.release();
    mend(phone);
    expect([(await phone.relaunch()).view.method, phone.pinsInKeychain()]).toEqual([null, []]);
  },
);

test('Sign out on a first launch with a locked keychain raises no alarm', async () => {
  const phone = await fresh();
  phone.device.reinstall();
  phone.device.setKeychainLocked(true);
  await (await phone.start()).lock.signOut();
  mend(phone);
  await phone.lock.retry();
  expect((await phone.lock.events())[0].origin).toBe('reinstall');
  await expectSoundLog(phone);
});

/** A wipe that the host has not heard, kept in the one store that took it. */
async function wipedWhile(breakIt) {
  const phone = await using('pin', ADA);
  phone.device.setHostSignOutFails(true);
  breakIt(phone.device);
  await (await phone.relaunch()).lock.signOut(WIPE);
  mend(phone);
  return phone;
}
const diskIsFull = (device) => device.setDiskFull(true);
const phoneIsLocked = (device) => device.setKeychainLocked(true);
const heardTheWipe = ({ device }) => device.signOuts.some(({ clearData }) => clearData);

describe('a kept wipe', () => {
  test('reaches the host from the log, though the disk is now full', async () => {
    const phone = await wipedWhile(phoneIsLocked);
    diskIsFull(phone.device);
    expect(heardTheWipe(await phone.relaunch())).toBe(true);
  });

  test.each([
    ['a broken keystore', (device) => device.breakKeystore(), () => {}],
    ['a damaged log', diskIsFull, (device) => device.setLogDamaged(true)],
  ])('outlasts starting over from %s, and a kill', async (_, before, after) => {
    const phone = await wipedWhile(before);
    after(phone.device);
    phone.device.setHostSignOutFails(true);
    await (await phone.relaunch()).lock.startOver();
    mend(phone);
    expect(heardTheWipe(await phone.relaunch())).toBe(true);
  });

  test('is looked for again if the phone locked during the read', async () => {
    const phone = await wipedWhile(diskIsFull);
    const stopLying = tapPorts(phone).replace('secrets.get', async (call, key) =>
      key === 'applock.sign-out' ? (phone.device.background(), null) : call(),
    );
    await phone.relaunch();
    stopLying();
    expect([(await phone.comeBack()).view.screen, heardTheWipe(phone)]).toEqual(['sign-in', true]);
  });
});

describe('whoever can edit the log', () => {
  const NEW_SESSION = [
    { type: 'SignedOut', reason: 'requested', clearData: false, keepsMethod: false },
    { type: 'HostSignOutConfirmed' },
    { type: 'SignedIn' },
  ];
  const REQUEST = { type: 'SignOutRequested', keepMethod: false, clearData: true };

  /** The log, and then a well-chained batch that lacks only its last record. */
  function extended(log, events) {
    let last = JSON.parse(log.at(-1).body);
    const batch = { at: last.at, batchEnd: last.seq + events.length + 1 };
    return [...log, ...events.map((event) => (last = rowFor(event, last, batch)))];
  }

  test('cannot make a kept wipe look outdated', async () => {
    const phone = await wipedWhile(diskIsFull);
    const log = phone.device.backupLog();
    diskIsFull(phone.device);
    phone.device.restoreLog(extended(log, NEW_SESSION));
    await phone.relaunch();
    phone.device.restoreLog(log);
    mend(phone);
    expect((await phone.relaunch()).view).toMatchObject({ screen: 'sign-in', method: null });
  });

  test('cannot have other rows sealed, by swapping them in during the launch', async () => {
    for (let nth = 1; nth <= 4; nth++) {
      const phone = await using('pin', ADA);
      const log = phone.device.backupLog();
      const forged = [...NEW_SESSION, { type: 'UpgradeOffered', legacyPin: false }, REQUEST];
      phone.device.restoreLog(extended(log, [REQUEST]));
      const taps = tapPorts(phone);
      let calls = 0;
      for (const id of ['eventStore.lastSeq', 'eventStore.read', 'eventStore.append']) {
        taps.replace(id, (call) => {
          if (++calls === nth) phone.device.restoreLog(extended(log, forged));
          return call();
        });
      }
      expect((await (await phone.relaunch()).relaunch()).view.screen).toBe('sign-in');
    }
  });
});
