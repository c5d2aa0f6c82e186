import { createAppLock } from 'applock-kit';
import { verifyAudit } from 'applock-kit/audit';
import { pinUser, putRow, range, unlockAgain, valuesOf } from '../audit/support/logs';
import { Phone, PIN } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { pause, peek } from '../support/waiting';
import { headOf, ITEM, never, offline, Server, slowSend } from './support';

let server;
beforeEach(() => (server = new Server()));

describe('uploadAudit', () => {
  test('sends the segment that exportAuditSegment gives, and records nothing', async () => {
    const phone = await pinUser(1);
    const context = { appVersion: '4.2' };
    const log = phone.device.backupLog();
    expect(await phone.lock.uploadAudit(server.send, { context })).toEqual({
      ok: true,
      records: 10,
    });
    expect(server.texts).toEqual([(await phone.lock.exportAuditSegment({ context })).text]);
    expect((await phone.settle()).device.backupLog()).toEqual(log);
  });

  test('sends only what is new, across launches, and nothing when nothing is', async () => {
    const phone = await pinUser(1);
    await phone.lock.uploadAudit(server.send);
    expect(await phone.lock.uploadAudit(offline)).toEqual({ ok: true, records: 0 });
    await (await phone.relaunch()).lock.uploadAudit(server.send);
    expect(server.seqs).toEqual(range(1, headOf(phone)));
    await server.expectWholeLog(phone);
  });

  test('goes on from the last segment that was delivered', async () => {
    const phone = await pinUser(280);
    const cause = new Error('503');
    const once = (text) => {
      if (server.texts.length > 0) throw cause;
      return server.send(text);
    };
    const result = await phone.lock.uploadAudit(once);
    expect(result).toMatchObject({ ok: false, reason: 'send-failed', records: 500, cause });
    await (await phone.relaunch()).lock.uploadAudit(server.send);
    expect([server.texts.length, server.seqs]).toEqual([3, range(1, headOf(phone))]);
    await server.expectWholeLog(phone);
  });

  test('ends, though each send makes the lock record more', async () => {
    const phone = await pinUser(0);
    await phone.lock.uploadAudit(async (text) => (await unlockAgain(phone), server.send(text)));
    expect(server.seqs).toEqual(range(1, 6));
  });

  test('stores one small item, and only for a host that calls it', async () => {
    const phone = await pinUser(20, { maxLogRecords: 50 });
    expect(Object.keys(phone.device.keychain())).toEqual(['applock.anchor', 'applock.pin.1']);
    await phone.lock.uploadAudit(server.send);
    const lines = valuesOf(server.texts[0]);
    expect(JSON.parse(phone.device.keychain()[ITEM])).toEqual({
      v: 1,
      logId: lines[0].logId,
      ...lines.at(-1).through,
    });
  });

  test.each([
    [[], 'send must be a function'],
    [[{ nativeEvent: {} }], 'send must be a function'],
    [[offline, { context: { appVersion: 4 } }], 'context must be up to 16 values'],
    [[offline, { context: {}, nonce: 'n' }], '"nonce" is not one of context'],
  ])('refuses %j, and stores nothing', async (given, why) => {
    const phone = await pinUser(0);
    expect(await phone.lock.uploadAudit(...given)).toMatchObject({
      reason: 'invalid-argument',
      message: expect.stringContaining(why),
    });
    expect((await phone.trip()).device.keychain()[ITEM]).toBeUndefined();
  });

  test('takes a press event for no options', async () => {
    const { uploadAudit } = (await pinUser(0)).lock;
    expect((await uploadAudit(server.send, { nativeEvent: {} })).records).toBe(6);
  });
});

describe('at any time', () => {
  test.each<[string, (phone) => unknown]>([
    ['locked', (phone) => phone.trip()],
    ['in the background', (phone) => phone.leave()],
    ['signed out', (phone) => phone.lock.signOut()],
    ['stopped', (phone) => phone.lock.stop()],
    ['before start', (phone) => (phone.lock = createAppLock(phone.device.ports))],
    ['on a full disk', (phone) => (phone.device.setDiskFull(true), phone.relaunch())],
  ])('it works %s', async (_, arrange) => {
    const phone = await pinUser(1);
    await arrange(phone);
    const { view } = phone;
    expect((await phone.lock.uploadAudit(server.send)).ok).toBe(true);
    expect(phone.view).toBe(view);
    await server.expectWholeLog(phone);
  });

  test('before the first start it says so, and leaves the phone fresh', async () => {
    const { device } = new Phone();
    const result = await createAppLock(device.ports).uploadAudit(server.send);
    expect(result).toMatchObject({ reason: 'no-log', message: expect.stringContaining('start()') });
    expect([device.keychain(), device.backupLog(), server.texts]).toEqual([{}, [], []]);
  });

  test('a shut keychain fails the upload, and not the lock', async () => {
    const phone = await pinUser(1);
    phone.device.setKeychainLocked(true);
    expect(await phone.lock.uploadAudit(server.send)).toMatchObject({
      reason: 'unavailable',
      cause: { code: 'keychain' },
    });
    phone.device.setKeychainLocked(false);
    expect(phone.view.screen).toBe('app');
    await phone.lock.uploadAudit(server.send);
    await server.expectWholeLog(phone);
  });

  test('a keychain that looks empty halfway through does not pass for success', async () => {
    const phone = await pinUser(1);
    const taps = await relaunchTapped(phone);
    const result = await phone.lock.uploadAudit(async (text) => {
      await server.send(text);
      taps.replace('secrets.get', async () => null);
    });
    expect(result).toMatchObject({ ok: false, reason: 'unavailable' });
  });

  test('calls at once take turns, and send nothing twice', async () => {
    const phone = await pinUser(1);
    const slow = slowSend(server);
    const first = phone.lock.uploadAudit(slow.send);
    await slow.reached;
    await unlockAgain(phone);
    const others = [phone.lock.uploadAudit(server.send), phone.lock.uploadAudit(server.send)];
    await pause();
    slow.arrive();
    const results = await Promise.all([first, ...others]);
    expect(results.map(({ records }) => records)).toEqual([10, 4, 0]);
    expect(server.seqs).toEqual(range(1, 14));
  });

  test('sends that hang hold up no unlock, and a later upload for one portTimeoutMs', async () => {
    const phone = await pinUser(1);
    for (let count = 0; count < 3; count++) void phone.lock.uploadAudit(never);
    const later = phone.lock.uploadAudit(server.send);
    await pause();
    await (await phone.trip()).lock.submitPin(PIN);
    expect((await phone.wait(29_999)).view.screen).toBe('app');
    expect(await peek(later)).toBe('pending');
    await phone.wait(1);
    expect(await later).toEqual({ ok: true, records: 14 });
  });

  test('a send that is overtaken does not move the cursor back', async () => {
    const phone = await pinUser(1);
    const slow = slowSend(server);
    const first = phone.lock.uploadAudit(slow.send);
    await slow.reached;
    await pause();
    await unlockAgain(await phone.wait(30_000));
    await phone.lock.uploadAudit(server.send);
    slow.arrive();
    expect((await first).ok).toBe(true);
    expect(JSON.parse(phone.device.keychain()[ITEM]).seq).toBe(14);
  });
});

describe('at each port call of an upload', () => {
  const CALLS = ['secrets.get', 'secrets.set', 'eventStore.read', 'eventStore.lastSeq'];
  const fault = () => Promise.reject(new Error('planted fault'));

  test.each<[string, (call, phone) => unknown]>([
    ['a kill before it', (call, phone) => (phone.device.kill(), call())],
    ['a kill after it', (call, phone) => call().finally(phone.device.kill)],
    ['a fault in place of it', fault],
    ['a fault after it', (call) => call().then(fault)],
    ['a hang', (_, phone) => (void pause().then(() => phone.device.advance(30_000)), never())],
  ])('%s loses nothing', async (_, strike) => {
    const template = await pinUser(130);
    let struck = 0;
    for (let left = 0; left <= 0; struck++) {
      const phone = new Phone();
      phone.device.signIn();
      phone.device.restoreLog(template.device.backupLog());
      for (const [name, value] of Object.entries<string>(template.device.keychain())) {
        await phone.device.ports.secrets.set(name, value);
      }
      const taps = await relaunchTapped(phone);
      server = new Server();
      left = struck + 1;
      const mends = CALLS.map((id) =>
        taps.replace(id, (call) => (--left === 0 ? strike(call, phone) : call())),
      );
      await phone.lock.uploadAudit(server.send);
      for (const mend of mends) mend();

      // In the same process if it lives, and then in the next.
      await phone.lock.uploadAudit(server.send);
      await (await phone.relaunch()).lock.submitPin(PIN);
      expect(phone.view).toMatchObject({ screen: 'app', alert: null });
      expect((await phone.lock.uploadAudit(server.send)).ok).toBe(true);
      await server.expectWholeLog(phone);
      expect(server.seqs.length).toBeLessThanOrEqual(headOf(phone) + 500);
    }
    expect(struck).toBeGreaterThan(15);
  });
});

describe('the cursor', () => {
  const startOver = async (phone) => {
    phone.device.setLogDamaged(true);
    await (await phone.relaunch()).lock.startOver();
  };

  test.each<[string, (phone) => unknown]>([
    ['a reinstall', (phone) => phone.relaunch('reinstall')],
    ['a restore', (phone) => phone.relaunch('restoreToNewDevice')],
    ['starting over', startOver],
  ])('is gone after %s, and the new log is sent from its start', async (_, act) => {
    const phone = await pinUser(1);
    await phone.lock.uploadAudit(new Server().send);
    await act(phone);
    expect(phone.device.keychain()[ITEM]).toBeUndefined();
    await phone.lock.uploadAudit(server.send);
    await server.expectWholeLog(phone);
  });

  test("is not moved by an earlier install's send", async () => {
    const phone = await pinUser(5);
    const slow = slowSend(new Server());
    const old = phone.lock.uploadAudit(slow.send);
    await slow.reached;
    phone.device.setLogDamaged(true);
    await phone.lock.stop();
    await phone.lock.start();
    expect(await phone.lock.startOver()).toEqual({ ok: true });
    slow.arrive();
    await old;
    await phone.lock.uploadAudit(server.send);
    await server.expectWholeLog(phone);
  });

  const rewrite = (change) => (device) =>
    device.ports.secrets.set(
      ITEM,
      JSON.stringify({ ...JSON.parse(device.keychain()[ITEM]), ...change }),
    );

  test.each<[string, (device) => unknown]>([
    ['is rubbish', (device) => device.ports.secrets.set(ITEM, '{')],
    ['is of a later version', rewrite({ v: 2 })],
    ["is another install's", rewrite({ logId: 'a'.repeat(32) })],
    ['lies beyond the log', rewrite({ seq: 9_000 })],
    ['has a broken key', (device) => device.breakKeystore(ITEM)],
  ])('starts again if it %s', async (_, spoil) => {
    const phone = await pinUser(1);
    await phone.lock.uploadAudit(new Server().send);
    await spoil(phone.device);
    await (await phone.relaunch()).lock.uploadAudit(server.send);
    await server.expectWholeLog(phone);
    expect(JSON.parse(phone.device.keychain()[ITEM])).toMatchObject({ v: 1, seq: headOf(phone) });
  });
});

describe('an upload stays small', () => {
  const largest = () => Math.max(...server.texts.map((text) => Buffer.byteLength(text)));

  test('after a restore, with the last 1,000 records of the backup', async () => {
    const phone = await pinUser(400);
    const inherited = headOf(phone);
    await (await phone.relaunch('restoreToNewDevice')).lock.uploadAudit(server.send);
    expect(server.seqs).toEqual(range(inherited - 999, headOf(phone)));
    expect(await verifyAudit(server.texts)).toMatchObject({ intact: true, unverifiable: 1_000 });
    expect(largest()).toBeLessThan(400_000);
  });

  test.each([
    ['its own', 'kill', false],
    ["a backup's", 'restoreToNewDevice', true],
  ])('over a long stretch of %s damaged rows', async (_, how, intact) => {
    const phone = await pinUser(40);
    for (const seq of range(11, 110)) putRow(phone, seq, 'é'.repeat(5_000));
    await (await phone.relaunch(how)).lock.uploadAudit(server.send);
    expect(largest()).toBeLessThan(510_000);
    expect(server.seqs).toEqual(expect.arrayContaining([1, 10, headOf(phone)]));
    expect((await verifyAudit(server.texts)).intact).toBe(intact);
  });
});
