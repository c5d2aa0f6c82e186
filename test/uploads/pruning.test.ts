import { createAppLock } from 'applock-kit';
import { verifyAudit } from 'applock-kit/audit';
import { entriesOf, pinUser, unlockAgain } from '../audit/support/logs';
import { Phone, PIN } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { HARD_LIMIT, headOf, ITEM, LIMITED, never, offline, Server, stored } from './support';

let server;
beforeEach(() => (server = new Server()));

const cuts = (phone) => phone.lock.events({ types: ['LogPruned'] });

describe('pruning waits for the upload', () => {
  test('in later launches too, though none has succeeded', async () => {
    const phone = await pinUser(0, LIMITED);
    await phone.lock.uploadAudit(offline);
    await (await phone.relaunch()).lock.submitPin(PIN);
    expect(stored(await unlockAgain(phone, 30))[0]).toBe(1);

    await phone.lock.uploadAudit(server.send);
    expect(stored(await phone.trip()).length).toBeLessThanOrEqual(50);
    expect(await cuts(phone)).toEqual([expect.objectContaining({ v: 2 })]);
    await phone.lock.uploadAudit(server.send);
    await server.expectWholeLog(phone);
  });

  test('if it was asked for before there was a log', async () => {
    const phone = new Phone({ options: LIMITED });
    const lock = createAppLock(phone.device.ports, LIMITED);
    await lock.uploadAudit(server.send);
    await lock.start();
    for (let launch = 0; launch < 60; launch++) await phone.relaunch();
    expect(await cuts(phone)).toEqual([]);
  });

  test('if it was asked for while the keychain was shut', async () => {
    const phone = await pinUser(0, LIMITED);
    phone.device.setKeychainLocked(true);
    await phone.lock.uploadAudit(server.send);
    phone.device.setKeychainLocked(false);
    await (await (await phone.trip()).relaunch()).lock.submitPin(PIN);
    expect(await cuts(await unlockAgain(phone, 20))).toEqual([]);
  });

  test('and takes what was delivered, once', async () => {
    const phone = await pinUser(3, LIMITED);
    await phone.lock.uploadAudit(server.send);
    await unlockAgain(phone, 40);
    expect(stored(phone)[0]).toBe(19);
    expect((await cuts(phone)).map(({ throughSeq }) => throughSeq)).toEqual([6, 12, 18]);
  });

  test.each<[string, (taps, phone) => unknown]>([
    ['cannot be read', (_, phone) => phone.device.breakKeystore(ITEM)],
    ['is rubbish', (_, phone) => phone.device.ports.secrets.set(ITEM, 'rubbish')],
    [
      'is hidden, with every other item',
      (taps) =>
        taps.replace('secrets.get', async (call, name) => (name.includes('pin') ? call() : null)),
    ],
  ])('when the cursor %s, and keeps nobody out', async (_, spoil) => {
    const phone = await pinUser(0, { ...LIMITED, onError: () => undefined });
    await phone.lock.uploadAudit(offline);
    await spoil(await relaunchTapped(phone), phone);
    await phone.lock.submitPin(PIN);
    await unlockAgain(phone, 20);
    expect([phone.view.screen, stored(phone)[0]]).toEqual(['app', 1]);
  });

  test("but not for an earlier install's", async () => {
    const phone = await pinUser(0, LIMITED);
    await phone.lock.uploadAudit(offline);
    const left = phone.device.keychain()[ITEM];
    await phone.relaunch('reinstall');
    await phone.device.ports.secrets.set(ITEM, left);
    for (let launch = 0; launch < 60; launch++) await phone.relaunch();
    expect(stored(phone).length).toBeLessThanOrEqual(50);
  });
});

describe('at ten times maxLogRecords', () => {
  test.each<[string, (phone) => unknown]>([
    ['fails', (phone) => phone.lock.uploadAudit(offline)],
    [
      'hangs',
      (phone) => new Promise((called) => phone.lock.uploadAudit(() => (called(0), never()))),
    ],
    [
      'fails at every change of screen',
      (phone) => phone.lock.subscribe(() => void phone.lock.uploadAudit(offline)),
    ],
  ])('the oldest go, and the loss is recorded, if the upload %s', async (_, upload) => {
    const phone = await pinUser(1, LIMITED);
    await phone.lock.uploadAudit(server.send);
    await upload(await unlockAgain(phone));
    while (headOf(phone) < 600) {
      expect(stored(await unlockAgain(phone)).length).toBeLessThanOrEqual(HARD_LIMIT);
    }
    const [first, second] = (await cuts(phone)).filter(({ unsentFrom }) => unsentFrom);
    expect(first).toMatchObject({ v: 3, unsentFrom: 11 });
    expect(first.seq).toBeGreaterThan(10 + HARD_LIMIT);
    expect(second.unsentFrom).toBe(first.unsentFrom);
    expect(stored(phone).length).toBeGreaterThanOrEqual(HARD_LIMIT * 0.9);

    await (await phone.relaunch()).lock.uploadAudit(server.send);
    const entry = (await entriesOf(server.texts)).find(({ seq }) => seq === first.seq);
    expect(JSON.stringify(entry)).toContain(
      `The log was pruned through record ${first.throughSeq}, and no upload had delivered records 11 to ${first.throughSeq}.`,
    );
    expect((await verifyAudit(server.texts)).problem).toBeNull();
  });

  test('a segment whose rows went while it was read is made again', async () => {
    const phone = await pinUser(0, LIMITED);
    await phone.lock.uploadAudit(offline);
    const taps = await relaunchTapped(await unlockAgain(phone, 120));
    await phone.lock.submitPin(PIN);
    const restore = taps.replace('eventStore.read', async (read, from) => {
      if (from === 1 && restore()) await unlockAgain(phone, 5);
      return read();
    });
    await phone.lock.uploadAudit(server.send);
    expect(server.seqs).toEqual(stored(phone));
    expect(server.seqs[0]).toBeGreaterThan(1);
    expect((await verifyAudit(server.texts)).problem).toBeNull();
  });
});
