import { hashOf } from '../../src/format/record';
import { canonicalJson } from '../../src/format/canonical';
import { lockedWith, Phone, PIN, using, WRONG } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';

const edit = (row, change) => ({
  ...row,
  body: canonicalJson({ ...JSON.parse(row.body), ...change }),
});
const withLast = (rows, change) => [...rows.slice(0, -1), change(rows.at(-1))];

/** All that someone without the keychain can do: a well-formed record, correctly chained. */
function forge(rows, event, envelope = {}) {
  const { seq, hash, at } = JSON.parse(rows.at(-1).body);
  const record = { ...event, v: 1, seq: seq + 1, batchEnd: seq + 1, at, prev: hash, ...envelope };
  const seal = record.batchEnd === record.seq ? 'ab'.repeat(32) : undefined;
  return [
    ...rows,
    { seq: record.seq, body: canonicalJson({ ...record, hash: hashOf(record), seal }) },
  ];
}

const VERIFIED = { type: 'PinVerified', purpose: 'unlock' };

const DAMAGE = [
  ['edited', 'edited', (rows) => withLast(rows, (row) => edit(row, { attemptsLeft: 5 }))],
  ['garbled', 'edited', (rows) => withLast(rows, (row) => ({ ...row, body: '{' }))],
  ['respaced', 'edited', (rows) => withLast(rows, (row) => ({ ...row, body: `${row.body} ` }))],
  ['unsealed', 'edited', (rows) => withLast(rows, (row) => edit(row, { seal: undefined }))],
  ['resealed', 'edited', (rows) => withLast(rows, (row) => edit(row, { seal: '00'.repeat(32) }))],
  ['rewritten', 'edited', (rows) => forge(rows.slice(0, -1), VERIFIED)],
  ['reordered', 'edited', (rows) => withLast(rows, (row) => ({ ...row, body: rows.at(-2).body }))],
  ['cut by one', 'rolled-back', (rows) => rows.slice(0, -1)],
  ['rolled back', 'rolled-back', (rows) => rows.slice(0, -6)],
  ['extended', 'extended', (rows) => forge(rows, VERIFIED)],
  ['extended by half a batch', 'extended', (rows) => forge(rows, VERIFIED, { batchEnd: 999 })],
  ['extended by a replay', 'extended', (rows) => [...rows, { ...rows[2], seq: rows.length + 1 }]],
  ['extended far ahead', 'extended', (rows) => [...rows, { seq: 1e9, body: '' }]],
] as const;

describe.each(DAMAGE)('a log that is %s', (_, finding, damage) => {
  test('gives an alert and a sign-in, once, and the evidence is kept', async () => {
    const phone = await (await lockedWith('pin')).miss(3);
    const evidence = damage(phone.device.backupLog());
    phone.device.restoreLog(evidence);
    await phone.relaunch();
    expect(phone.view).toMatchObject({
      screen: 'sign-in',
      method: null,
      alert: { kind: 'integrity' },
    });
    expect(phone.device.hasSession).toBe(false);
    expect(phone.device.backupLog().slice(0, evidence.length)).toEqual(evidence);
    expect((await phone.lock.events())[evidence.length]).toMatchObject({ finding });
    expect((await phone.lock.verifyLog()).intact).toBe(false);

    await phone.signIn();
    await (await phone.choose('pin')).relaunch();
    expect(phone.view).toMatchObject({ screen: 'pin-pad', alert: null });
  });
});

test('a rollback under a running lock is noticed before anything is compared', async () => {
  const phone = await using('pin');
  const taps = await relaunchTapped(phone);
  const backup = phone.device.backupLog();
  await phone.miss(4);
  phone.device.restoreLog(backup);
  await phone.lock.submitPin(PIN);
  expect((await phone.settle()).view.alert).toEqual({ kind: 'integrity' });
  expect(taps.count('pinHasher.verify')).toBe(4);
});

test('a store that always reports a conflict is read again once, not for ever', async () => {
  const phone = await using('pin');
  const taps = await relaunchTapped(phone);
  taps.replace('eventStore.append', async () => 'conflict');
  await phone.lock.submitPin(PIN);
  expect((await phone.settle()).view.unavailable.cause).toBe('conflict');
  expect(taps.count('eventStore.append')).toBe(2);
});

test('damage that start-up does not read gives nothing, and verification finds it', async () => {
  const phone = await (await lockedWith('pin')).miss(3);
  const rows = phone.device.backupLog();
  const miss = rows.find((row) => row.body.includes('AttemptFailed'));
  phone.device.restoreLog(rows.filter((row) => row !== miss));
  await phone.relaunch();
  expect(phone.view).toMatchObject({ pinPad: { attemptsLeft: 2 }, alert: null });
  expect((await phone.lock.verifyLog()).problem).toEqual({ seq: miss.seq, cause: 'missing' });
});

describe('a crash between the log and the keychain', () => {
  async function crashed() {
    const phone = await using('pin');
    const taps = await relaunchTapped(phone);
    const comparing = taps.hold('pinHasher.verify');
    void phone.lock.submitPin(PIN);
    await comparing.reached;
    const anchoring = taps.hold('secrets.set');
    comparing.release();
    await anchoring.reached;
    phone.device.kill();
    return { phone, taps };
  }

  test('is no alarm: the sealed batch counts', async () => {
    const { phone } = await crashed();
    expect((await phone.start()).view).toMatchObject({ pinPad: { attemptsLeft: 5 }, alert: null });
    expect((await phone.lock.verifyLog()).intact).toBe(true);
  });

  test('is anchored before anything more is written', async () => {
    const { phone, taps } = await crashed();
    const { length } = phone.device.backupLog();
    taps.fail('secrets.set');
    await phone.start();
    await phone.lock.retry();
    expect(phone.device.backupLog()).toHaveLength(length);
  });

  test.each([
    ['cut in two', (rows) => rows.slice(0, -1)],
    ['edited', (rows) => rows.with(-2, edit(rows.at(-2), { purpose: 'step-up' }))],
    [
      'replaced in part',
      (rows) => [...forge(rows.slice(0, -2), VERIFIED, { batchEnd: 99 }), rows.at(-1)],
    ],
  ])('is an alarm if that batch is then %s', async (_, damage) => {
    const { phone } = await crashed();
    phone.device.restoreLog(damage(phone.device.backupLog()));
    expect((await phone.start()).view.alert).toEqual({ kind: 'integrity' });
  });
});

describe('a first start that dies before its first record', () => {
  async function died() {
    const phone = new Phone({ device: { upgradeFrom: { version: '3.31.1' } } });
    const appending = tapPorts(phone).hold('eventStore.append');
    void phone.start();
    await appending.reached;
    return phone;
  }

  test('is not taken for a reinstall', async () => {
    expect((await (await died()).relaunch()).view.screen).toBe('setup');
  });

  test('nor is one that dies just after it', async () => {
    const phone = new Phone({ device: { upgradeFrom: { version: '3.31.1' } } });
    const taps = tapPorts(phone);
    const mend = taps.replace('eventStore.append', (call) => call().finally(phone.device.kill));
    await phone.start();
    mend();
    expect((await phone.start()).view.screen).toBe('setup');
  });

  test('does not vouch for a log that turns up later', async () => {
    const phone = await died();
    phone.device.restoreLog([{ seq: 1, body: 'planted' }]);
    await phone.relaunch();
    expect(phone.device.signOuts).toEqual([{ reason: 'restore', clearData: false }]);
  });
});

test.each(['not json', '{"v":1}'])('a keychain anchor of %s gives an alert', async (text) => {
  const phone = await using('pin');
  await phone.device.ports.secrets.set('applock.anchor', text);
  await phone.relaunch();
  expect(phone.view).toMatchObject({ screen: 'sign-in', alert: { kind: 'integrity' } });
});

describe('data written by a newer release', () => {
  const newerLog = ({ device }) =>
    device.restoreLog(forge(device.backupLog(), { type: 'SomethingNew' }, { v: 2 }));

  test.each([
    ['a record', newerLog],
    ['the keychain anchor', ({ device }) => device.ports.secrets.set('applock.anchor', '{"v":2}')],
    [
      'a restored backup',
      (phone) => {
        newerLog(phone);
        phone.device.restoreToNewDevice();
      },
    ],
    [
      "the store's own layout",
      (phone) =>
        tapPorts(phone).fail('eventStore.read', Object.assign(Error(), { code: 'newer-format' })),
    ],
  ])('in %s is unavailable, names the cause and changes nothing', async (_, upgrade) => {
    const phone = await using('pin');
    await upgrade(phone);
    const stored = [phone.device.backupLog(), phone.device.keychain()];
    await phone.relaunch();
    await phone.lock.submitPin(WRONG);
    await phone.lock.retry();
    expect(phone.view.unavailable).toEqual({
      cause: 'newer-format',
      message: 'The stored data was written by a newer release of applock-kit.',
    });
    expect([phone.device.backupLog(), phone.device.keychain()]).toEqual(stored);
    expect(phone.device.hasSession).toBe(true);
  });
});

test('start-up reads one row, however long the log is', async () => {
  const phone = await using('none');
  for (let trips = 0; trips < 200; trips++) await phone.trip();
  const taps = tapPorts(phone);
  const rowsRead = [];
  taps.replace('eventStore.read', async (call) => {
    const rows = await call();
    rowsRead.push(rows.length);
    return rows;
  });
  await phone.relaunch();
  expect(rowsRead).toEqual([1]);
});
