import { createHmac } from 'node:crypto';
import { createFakeDevice } from 'applock-kit/testing';
import { Fault, Overdue } from '../../src/application/api/fault';
import { parseSealedKeys } from '../../src/application/credentials/sealed-keys';
import { isBroken, unlessBroken } from '../../src/application/storage/broken-keychain';
import { accountHash } from '../../src/application/storage/keyed-hash';
import { leftoversInLog, leftoversOf } from '../../src/application/storage/leftovers';
import {
  dropIfAlone,
  findRequest,
  logRequest,
  sealRequests,
} from '../../src/application/storage/logged-requests';
import { OwedSignOut } from '../../src/application/storage/owed-sign-out';
import { parseIndex } from '../../src/application/storage/vault-index';
import { EMPTY_LEDGER } from '../../src/domain/ledger';
import { PIN, using } from '../support/phone';
import { withFixture } from '../support/restored';

const HEX = 'ab'.repeat(32);

describe('what a release stored opens on the fake device', () => {
  test('format 1, with its attempts spent and none of what came later', async () => {
    const phone = await (await withFixture('v1/whole')).start();
    expect(phone.view).toMatchObject({ alert: null, pinPad: { attemptsLeft: 3 } });
    expect(JSON.parse(phone.device.keychain()['applock.anchor']).ledger).toMatchObject({
      method: { keptForAccount: false },
      requests: { tripLimitMs: null },
      vault: 'absent',
    });
  });

  test("format 3, with its vault's secret", async () => {
    const phone = await (await (await withFixture('v3/whole')).start()).answer('match');
    expect((await phone.lock.vault.get('token')).value).toBe('a token that opens nothing');
  });
});

test("an account's hash is the same in every release", () => {
  const hmac = createHmac('sha256', Buffer.from(HEX, 'hex'));
  const expected = hmac.update('applock-kit keyed hash of the account\n"ana"').digest('hex');
  expect(accountHash({ sealKey: HEX }, 'ana')).toBe(expected);
});

describe("the vault's index", () => {
  const index = (place) => ({ vault: HEX, write: 1, places: { a: place }, older: {}, loose: [] });
  const parse = (place) => parseIndex(JSON.stringify({ v: 2, ...index(place) }));

  test.each([[[1, 128]], [[1, 2, 3]]])('may place a secret at %j', (place) => {
    expect(parse(place)).toMatchObject(index(place));
  });

  test.each([[[1, 129]], [[1]], [[1, 2, 3, 4]], [[-1, 1]], ['1']])(
    'is damaged if it places one at %j',
    (place) => expect(parse(place)).toBeNull(),
  );

  test('of version 1 has only older secrets', () => {
    const stored = { v: 1, places: { '0123456789abcdef': [1, 2] }, loose: null };
    expect(parseIndex(JSON.stringify(stored))).toEqual({
      vault: null,
      write: 0,
      places: {},
      older: { '0123456789ab': [1, 2] },
      loose: [],
    });
  });
});

test("the vault's keys are not read from an item of an unknown version", () => {
  expect(parseSealedKeys(JSON.stringify({ v: 3, sender: HEX, copies: {} }))).toEqual({});
});

describe("an earlier install's items", () => {
  test('are named by its anchor', () => {
    const method = { pin: { id: 2 }, stalePinIds: [1] };
    const ledger = { ...EMPTY_LEDGER, method };
    expect(leftoversOf({ ledger })).toStrictEqual({ pinIds: [2, 1], keyIds: [] });
    expect(leftoversOf({ ledger: { ...ledger, vault: 'stale' } }).vault).toBe(true);
    expect(leftoversOf(null)).toEqual({ pinIds: [], keyIds: [], vault: true });
  });

  test('or else by its log, less those that were erased', async () => {
    const { device } = await withFixture('v2/whole');
    const found = await leftoversInLog(device.ports.eventStore);
    expect(found).toEqual({ pinIds: [6], keyIds: [3], vault: true });
  });

  test('are at most the last eight of a kind, past any damaged row', async () => {
    const { lock, device } = await using('pin');
    for (let change = 0; change < 9; change++) {
      await lock.changePin();
      for (let entry = 0; entry < 3; entry++) await lock.submitPin(PIN);
    }
    const spoil = (row) => (row.body.includes('PinErased') ? { ...row, body: 'damaged' } : row);
    device.restoreLog(device.backupLog().map(spoil));
    const { pinIds } = await leftoversInLog(device.ports.eventStore);
    expect(pinIds).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
  });
});

describe('a sign-out that waits in the log', () => {
  const emptyLog = () => createFakeDevice().ports.eventStore;
  const outrun = (store) => ({ ...store, append: async () => 'conflict' });

  test('is not written after a row that cannot be read, nor found in one', async () => {
    const store = emptyLog();
    await store.append(0, [{ seq: 1, body: 'damaged' }]);
    await expect(logRequest(store, {}, 1)).rejects.toMatchObject({ code: 'event-store' });
    expect(await findRequest(store)).toBeUndefined();
  });

  test('is neither written nor sealed over what another writer added', async () => {
    const store = emptyLog();
    await expect(logRequest(outrun(store), {}, 1)).rejects.toMatchObject({ code: 'conflict' });
    await logRequest(store, {}, 1);
    const sealing = sealRequests(outrun(store), await findRequest(store), HEX);
    await expect(sealing).rejects.toMatchObject({ code: 'conflict' });
  });

  test('is dropped from a log that holds nothing but requests', async () => {
    const store = emptyLog();
    for (const terms of [{ keepMethod: true }, {}, { clearData: true }])
      await logRequest(store, terms, 1);
    const [rows, last] = [await store.read(1, 9), await findRequest(store)];
    expect(last.seq).toBe(3);

    for (const others of [rows.slice(1), [{ seq: 1, body: 'damaged' }, ...rows.slice(1)]]) {
      const device = createFakeDevice();
      device.restoreLog(others);
      await dropIfAlone(device.ports.eventStore, last);
      expect(device.backupLog()).toEqual(others);
    }
    await dropIfAlone(store, last);
    expect(await store.read(1, 9)).toEqual([]);
  });
});

describe('a sign-out that waits in the keychain', () => {
  const ITEM = 'applock.sign-out';
  const owedOn = ({ secrets, eventStore, clock }) => new OwedSignOut(secrets, eventStore, clock);

  test('is stored with its version, and only ever made stricter', async () => {
    const device = createFakeDevice();
    await owedOn(device.ports).keep({ clearData: true }, 4, false);
    await owedOn(device.ports).keep({ keepMethod: true }, 5, false);
    const owed = { v: 1, keepMethod: false, clearData: true, afterSeq: 5 };
    expect(JSON.parse(device.keychain()[ITEM])).toEqual(owed);
  });

  test('is a plain one if it is damaged', async () => {
    const { ports } = createFakeDevice();
    await ports.secrets.set(ITEM, '{"keepMethod":true}');
    expect(await owedOn(ports).findInKeychain()).toEqual({ keepMethod: false, clearData: false });
  });

  test('is not found in a store that cannot be read', async () => {
    const fail = () => Promise.reject(new Error('no'));
    const owed = owedOn({ secrets: { get: fail }, eventStore: { lastSeq: fail } });
    expect([await owed.findInKeychain(), await owed.findInLog()]).toEqual([null, null]);
  });
});

describe('a keychain', () => {
  const failing = (calls, error = new Error('no')) => {
    const call = (name) => (key) =>
      calls.some((each) => `${name} ${key}`.startsWith(each))
        ? Promise.reject(error)
        : Promise.resolve(null);
    return { get: call('get'), set: call('set'), delete: call('delete') };
  };

  test.each([
    [[], false, false],
    [[], true, true],
    [['set'], true, false],
    [['get applock.anchor'], false, true],
    [['get applock.sign-out'], false, true],
    [['get', 'set'], false, true],
    [['get', 'set', 'delete'], true, false],
  ])('that fails %j, having failed before: %s, is broken: %s', async (calls, before, broken) => {
    expect(await isBroken(failing(calls), before)).toBe(broken);
  });

  test('that hangs is not asked again', async () => {
    const hung = new Fault('keychain', new Overdue());
    await expect(isBroken(failing(['get'], hung), true)).rejects.toBe(hung);
  });

  test('is given a second try before an item counts as broken', async () => {
    let tries = 0;
    const flaky = () => (tries++ === 0 ? Promise.reject(new Error('no')) : Promise.resolve('read'));
    expect(await unlessBroken(failing([]), flaky)).toBe('read');
    expect([await unlessBroken(failing(['delete']), flaky), tries]).toEqual(['read', 3]);
  });
});

test.each([
  ['nothing new', {}, 2],
  ['a vault', { vault: true }, 3],
  ['a policy that an older release would ignore', { confirmMethodChange: true }, 3],
])(
  'the anchor of an install with %s names its oldest reader for good',
  async (_, options, oldest) => {
    const phone = await using('pin', { options });
    const minReader = () => JSON.parse(phone.device.keychain()['applock.anchor']).minReader;
    expect(minReader()).toBe(oldest);
    await phone.lock.signOut();
    phone.options = {};
    await phone.relaunch();
    expect(minReader()).toBe(oldest);
  },
);
