import { createHmac } from 'node:crypto';
import { canonicalJson } from '../../src/format/canonical';
import { hashOf } from '../../src/format/record';
import { lockedWith, PIN } from '../support/phone';

const anchorOf = ({ device }) => JSON.parse(device.keychain()['applock.anchor']);

/** A sealed batch that the anchor has not caught up with, as after a crash. */
async function afterLaterBatch(event, version: object = { v: 3, minReader: 2 }, options = {}) {
  const phone = await lockedWith('pin', { options });
  const { head, sealKey } = anchorOf(phone);
  const seq = head.seq + 1;
  const content = { ...event, ...version, seq, batchEnd: seq, at: 0, prev: head.hash };
  const hash = hashOf(content);
  const seal = createHmac('sha256', Buffer.from(sealKey, 'hex')).update(hash, 'hex').digest('hex');
  const body = canonicalJson({ ...content, hash, seal });
  phone.device.restoreLog([...phone.device.backupLog(), { seq, body }]);
  return phone;
}

const STARTED = { type: 'AttemptStarted', purpose: 'unlock', attempt: 3, limit: 5 };

test('what is known of a later record counts, and the rest is ignored', async () => {
  const phone = await (await afterLaterBatch({ ...STARTED, keyboard: 'watch' })).relaunch();
  expect(phone.view).toMatchObject({ alert: null, pinPad: { attemptsLeft: 2 } });
});

test('what is ignored is still hashed', async () => {
  const phone = await afterLaterBatch({ type: 'WatchPaired', model: 'one' });
  const rows = phone.device.backupLog();
  phone.device.restoreLog(
    rows.map((row) => ({ ...row, body: row.body.replace('"one"', '"two"') })),
  );
  expect((await phone.relaunch()).view.alert).toEqual({ kind: 'integrity' });
});

test("a later policy's unknown setting stays out of this release's records", async () => {
  const { policy } = anchorOf(await lockedWith('pin')).ledger;
  const event = { type: 'PolicyAdopted', policy: { ...policy, hapticKeys: true } };
  const phone = await (await afterLaterBatch(event, undefined, { maxLogRecords: 50 })).relaunch();
  for (let unlocks = 0; unlocks < 12; unlocks++) await (await phone.trip()).lock.submitPin(PIN);
  expect(await phone.types()).toContain('LogPruned');
  expect((await phone.lock.verifyLog()).intact).toBe(true);
});

test.each([
  ['forbids ignoring', STARTED, { v: 4, minReader: 4 }],
  ['does not say', STARTED, { v: 3 }],
  ['uses a word that is not known', { ...STARTED, purpose: 'watch' }, { v: 3, minReader: 2 }],
])('a record that %s is a newer format, not damage', async (_, event, version) => {
  const phone = await (await afterLaterBatch(event, version)).relaunch();
  expect(phone.view.unavailable.cause).toBe('newer-format');
});

test("this release's own records have no field to spare", async () => {
  const phone = await afterLaterBatch({ ...STARTED, keyboard: 'watch' }, { v: 2, minReader: 2 });
  expect((await phone.relaunch()).view.alert).toEqual({ kind: 'integrity' });
});

test("an anchor's unknown field goes with the object that held it", async () => {
  const phone = await lockedWith('pin');
  const anchor = { ...anchorOf(phone), v: 3 };
  anchor.ledger.method.pin.hint = 'blue';
  await phone.device.ports.secrets.set('applock.anchor', JSON.stringify(anchor));
  expect(anchorOf(await phone.relaunch()).ledger.method.pin.hint).toBe('blue');
  await phone.lock.signOut();
  expect(anchorOf(phone).ledger.method.pin).toBeNull();
});
