import { createAppLock } from 'applock-kit';
import { lockedWith, Phone, PIN, upgraded, using } from '../support/phone';
import { tapPorts } from '../support/taps';

const extend = (device, row) => device.restoreLog([...device.backupLog(), row]);
const newerRecord = ({ device }) =>
  extend(device, { seq: device.backupLog().length + 1, body: '{"minReader":4,"v":4}' });

const UNUSABLE = [
  ['a newer record', newerRecord],
  [
    'a newer anchor',
    ({ device }) => {
      const anchor = { ...JSON.parse(device.keychain()['applock.anchor']), v: 4, minReader: 4 };
      return device.ports.secrets.set('applock.anchor', JSON.stringify(anchor));
    },
  ],
  ['an absurd row number', ({ device }) => extend(device, { seq: 2 ** 53 - 1, body: '' })],
  ['a file that will not open', ({ device }) => device.setLogDamaged(true)],
] as const;

describe.each(UNUSABLE)('with %s', (_, spoil) => {
  test('starting over keeps the log, erases the PIN and needs a sign-in', async () => {
    const phone = await (await lockedWith('pin')).miss(4);
    await spoil(phone);
    const log = phone.device.backupLog();
    expect((await phone.relaunch()).view).toMatchObject({ covered: true, canStartOver: true });

    expect(await phone.lock.startOver()).toEqual({ ok: true });
    expect(phone.view).toMatchObject({ screen: 'sign-in', method: null, alert: null });
    expect(phone.device.signOuts).toEqual([{ reason: 'start-over', clearData: false }]);
    expect(phone.device.logsSetAside).toEqual([log]);
    expect(Object.keys(phone.device.keychain())).toEqual(['applock.anchor']);

    await phone.signIn();
    await (await phone.choose('pin')).relaunch();
    expect(await phone.lock.submitPin(PIN)).toEqual({ ok: true });
    expect((await phone.lock.verifyLog()).intact).toBe(true);
  });

  test('a kill at any point neither opens the app nor offers the upgrade again', async () => {
    for (let calls = 1, killed = true; killed; calls++) {
      const phone = await upgraded();
      await spoil(phone);
      const log = phone.device.backupLog();
      const taps = tapPorts(phone);
      await phone.relaunch();
      let left = calls;
      for (const id of [
        'secrets.set',
        'secrets.delete',
        'eventStore.setAside',
        'eventStore.append',
      ]) {
        taps.replace(id, (call) => call().finally(() => --left === 0 && phone.device.kill()));
      }
      await phone.lock.startOver();
      killed = left <= 0;
      left = -1;
      await (await phone.relaunch()).lock.startOver();
      expect(phone.view).toMatchObject({ screen: 'sign-in', alert: null });
      expect(phone.device.hasSession).toBe(false);
      const kept = [...phone.device.logsSetAside.flat(), ...phone.device.backupLog()];
      expect(kept).toEqual(expect.arrayContaining(log));
    }
  });
});

test.each([
  ['the lock works', () => {}],
  ['the disk is full', (device) => device.setDiskFull(true)],
  ['the keychain is locked', (device) => device.setKeychainLocked(true)],
])('it is refused while %s', async (_, arrange) => {
  const phone = await using('pin');
  arrange(phone.device);
  expect((await phone.relaunch()).view.canStartOver).toBeUndefined();
  expect((await phone.lock.startOver()).reason).toBe('wrong-screen');
  expect(phone.device).toMatchObject({ hasSession: true, logsSetAside: [] });
});

test('a second tap sets nothing more aside', async () => {
  const phone = await using('pin');
  newerRecord(phone);
  await phone.relaunch();
  await Promise.all([phone.lock.startOver(), phone.lock.startOver()]);
  expect(phone.device.logsSetAside).toHaveLength(1);
});

test("a host's store that cannot set a log aside goes on after newer records", async () => {
  const phone = await using('pin');
  phone.wrap = (ports) => ({ ...ports, eventStore: { ...ports.eventStore, setAside: undefined } });
  newerRecord(phone);
  const log = phone.device.backupLog();
  await (await phone.relaunch()).lock.startOver();
  expect((await phone.relaunch()).view.screen).toBe('sign-in');
  expect(phone.device.backupLog().slice(0, log.length)).toEqual(log);

  phone.device.setLogDamaged(true);
  expect((await phone.relaunch()).view.canStartOver).toBeUndefined();
});

describe('two locks racing through the first launch', () => {
  const STEPS = ['secrets.get', 'eventStore.lastSeq', 'secrets.set', 'eventStore.append'];

  test.each(STEPS)('agree on one set of keys when one stalls at %s', async (step) => {
    const phone = new Phone({ device: { upgradeFrom: { version: '3.31.1', pin: PIN } } });
    const stalled = tapPorts(phone).hold(step);
    const starting = phone.start();
    await stalled.reached;
    await createAppLock(phone.device.ports).start();
    stalled.release();
    await starting;
    expect((await phone.relaunch()).view.setup.reason).toBe('upgrade');
    expect(await phone.lock.verifyLog()).toMatchObject({ intact: true, unverifiable: 0 });
    expect(Object.keys(phone.device.keychain())).toEqual(['applock.anchor']);
  });

  test('a provisional anchor left behind cannot reopen the upgrade route', async () => {
    const phone = new Phone({ device: { upgradeFrom: { version: '3.31.1', pin: PIN } } });
    tapPorts(phone).fail('secrets.delete');
    const firstBatch = (await phone.start()).device.backupLog();
    await phone.choose('device');
    expect(Object.keys(phone.device.keychain())).toHaveLength(2);
    phone.device.restoreLog(firstBatch);
    expect((await phone.relaunch()).view.alert).toEqual({ kind: 'integrity' });
  });
});
