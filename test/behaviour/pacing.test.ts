import { createHash, createPrivateKey, sign } from 'node:crypto';
import { canonical } from '../audit/support/forge';
import { linesOf, pinUser, textOf } from '../audit/support/logs';
import { ask, payer, PAYMENT } from '../payments/support';
import { PIN } from '../support/phone';
import { relaunchTapped } from '../support/taps';

/** Whether `work` settles before the thread returns to its task queue. */
async function needsNoTask(work) {
  await null;
  const drained = new Promise((resolve) => process.nextTick(resolve, false));
  return Promise.race([work.then(() => true), drained]);
}

const KINDS: [string, object][] = [
  ['a receipt', { challenge: 'c' }],
  ['a receipt with details', PAYMENT],
];

describe('a long export', () => {
  let phone;
  beforeEach(async () => (phone = await pinUser(200)));

  test('returns to the task queue between pages, and lets an unlock through', async () => {
    const taps = await relaunchTapped(phone);
    const rested = [];
    let drained = true;
    taps.replace('eventStore.read', (read, from) => {
      if (from % 256 !== 1) return read();
      rested.push(drained);
      drained = false;
      process.nextTick(() => (drained = true));
      return read();
    });
    const text = phone.lock.exportAudit();
    expect(await needsNoTask(phone.lock.submitPin(PIN))).toBe(true);
    expect(await needsNoTask(text)).toBe(false);
    await text;
    expect(rested).toEqual([true, true, true, true]);
  });

  test("is the stored rows, with the digest and the signature that Node's crypto gives", async () => {
    const lines = linesOf(await phone.lock.exportAudit());
    const { signature, ...claim } = JSON.parse(lines.pop());
    expect(lines.slice(1)).toEqual(phone.device.backupLog().map(({ body }) => body));
    expect(claim.digest).toBe(createHash('sha256').update(textOf(lines)).digest('hex'));
    const { signingKey } = JSON.parse(phone.device.keychain()['applock.anchor']);
    const der = Buffer.from(`302e020100300506032b657004220420${signingKey}`, 'hex');
    const key = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
    const signed = Buffer.from(`applock-audit-v2\n${canonical(claim)}`);
    expect(signature).toBe(sign(null, signed, key).toString('hex'));
  });

  test('waits for no task in the background, where Android runs none', async () => {
    expect(await needsNoTask((await phone.leave()).lock.exportAudit())).toBe(true);
  });

  test('stops waiting when the app goes there', async () => {
    const text = phone.lock.exportAudit();
    expect(await needsNoTask(text)).toBe(false);
    phone.device.background();
    expect(await needsNoTask(text)).toBe(true);
  });
});

describe.each(KINDS)('%s', (_, options) => {
  test('is signed in a task of its own, which settled() waits for', async () => {
    const phone = await payer('pin');
    const { result } = await ask(phone, options);
    void phone.lock.submitPin(PIN);
    expect(await needsNoTask(result)).toBe(false);
    await phone.settle();
    expect(await needsNoTask(result)).toBe(true);
    expect((await result).receipt).toMatch(/^ey/);
  });

  test('is not given if the app leaves during a rest', async () => {
    const phone = await payer('pin');
    const { result } = await ask(phone, options);
    expect(await needsNoTask(phone.lock.submitPin(PIN))).toBe(false);
    await phone.leave();
    expect(await result).toEqual({ proved: false, outcome: 'interrupted' });
  });
});
