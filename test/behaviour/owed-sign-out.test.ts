import { verifyAudit } from 'applock-kit/audit';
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
