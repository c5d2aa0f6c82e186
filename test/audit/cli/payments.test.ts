import { readTimeline } from 'applock-kit/audit';
import { applock, scratchFolder } from '../support/command';
import { keyPair } from '../support/forge';
import { atSetup, PIN } from '../../support/phone';
import { NEW_PIN } from '../../vault/support';
import {
  BACKUP,
  CHALLENGE,
  claimsOf,
  pay,
  payer,
  PAYMENT,
  prove,
  signedWith,
} from '../../payments/support';

const DAY = 86_400_000;
const PLAIN = { challenge: CHALLENGE };
const file = scratchFolder();

async function lastEntry({ lock }) {
  let last;
  for await (last of (await readTimeline(await lock.exportAudit())).entries);
  return last;
}

const later = async (phone, ms) => (await prove(await phone.trip(ms)), phone);
const asItIs = () => {};
const switchToDevice = (phone) => phone.lock.switchToDevice().then(() => phone.answer('match'));
async function changePin(phone) {
  await phone.lock.changePin();
  await phone.lock.submitPin(PIN);
  await phone.register(NEW_PIN);
  return NEW_PIN;
}

test.each<[string, string, number, (phone) => unknown, object, string | null]>([
  ['at once after the set-up', 'pin', 0, asItIs, PAYMENT, 'a PIN that was saved 0 s before.'],
  ['just under a day after it', 'device', DAY - 1, asItIs, PAYMENT, 'the device, which was set up'],
  ['a day after it', 'device', DAY, asItIs, PAYMENT, null],
  ['after a new PIN', 'pin', 9 * DAY, changePin, PAYMENT, 'in a change to how the app unlocks'],
  ['after a switch', 'pin', 9 * DAY, switchToDevice, PAYMENT, 'the device, which was set up'],
  ['with no details, after a switch', 'pin', 9 * DAY, switchToDevice, PLAIN, 'in a change'],
  ['with no details, after the set-up', 'pin', 0, asItIs, PLAIN, null],
  ['with no receipt, after a switch', 'pin', 9 * DAY, switchToDevice, {}, null],
])('a payment %s', async (_, method, age, change, options, flag) => {
  const phone = await later(await payer(method), age);
  const changed = await change(phone);
  await pay(phone, options, changed === NEW_PIN ? NEW_PIN : PIN);
  const flags = flag ? [{ kind: 'new-credential', text: expect.stringContaining(flag) }] : [];
  expect(await lastEntry(phone)).toMatchObject({ outcome: 'let-in', concerns: flags });
});

test('a new backup PIN does not make the device new', async () => {
  const phone = await later(await payer('device', BACKUP), 9 * DAY);
  await changePin(phone);
  await pay(phone);
  expect((await lastEntry(phone)).concerns).toEqual([]);
});

test('a segment that starts after the sign-in does not take the first set-up for a change', async () => {
  const phone = await atSetup();
  const { cursor } = await phone.lock.exportAuditSegment();
  await pay(await phone.choose('pin'), PLAIN);
  const exportAudit = async () => (await phone.lock.exportAuditSegment({ cursor })).text;
  expect(await lastEntry({ lock: { exportAudit } })).toMatchObject({
    outcome: 'let-in',
    concerns: [],
  });
});

describe.each(['show', 'report'])('%s', (command) => {
  let log, strong, weak, credential;
  beforeAll(async () => {
    const phone = await payer('pin');
    [strong, weak] = [await pay(phone), await pay(phone, { challenge: 'other' })];
    [credential] = (await phone.lock.enrolment()).credentials;
    log = file('log.jsonl', await phone.lock.exportAudit());
  });
  const about = (receipt) => applock([command, log, '--receipt', receipt]);

  test('tells the two kinds of receipt apart, and flags the new credential', async () => {
    const [one, other] = [await about(strong), await about(weak)];
    expect([one.code, other.code]).toEqual([0, 0]);
    expect(one.stdout).toMatch(
      RegExp(
        `The receipt has details, is signed with the PIN.+s own key, ${credential.publicKey.slice(0, 12)}`,
      ),
    );
    expect(one.stdout).toContain('Payment by a new credential');
    expect(other.stdout).toContain('It has no details, and that key signs without a proof.');
  });

  test('does not confirm a receipt that a stranger made to fit the log', async () => {
    const stranger = keyPair('44'.repeat(32));
    const { detailsHash, installKey } = claimsOf(strong);
    for (const claims of [claimsOf(strong), { ...claimsOf(weak), v: 3, detailsHash, installKey }]) {
      const { code, stdout } = await about(
        signedWith(stranger, { ...claims, receiptKey: stranger.publicKey }),
      );
      expect([code, stdout]).toEqual([1, expect.stringContaining('cannot be confirmed')]);
    }
  });
});
