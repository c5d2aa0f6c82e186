import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSqliteEventStore } from 'applock-kit/node';
import { openDatabase } from './native/database';
import { createIphone, nativeError } from './native/iphone';
import { expoPorts, TOOLCHAINS } from './native/launch';

const record = (seq, body = `body ${seq}`) => ({ seq, body });
const failure = (text) => ({ message: expect.stringContaining(text) });

function edit(path, sql) {
  const database = openDatabase(path);
  database.exec(sql);
  database.close();
}

const DRIVERS = [
  { name: 'Node', open: (phone) => createSqliteEventStore(join(phone.directory, 'applock.db')) },
  ...TOOLCHAINS.map(({ name, portsOn }) => ({ name, open: (phone) => portsOn(phone).eventStore })),
];

describe.each(DRIVERS)('the SQLite store on $name', ({ open }) => {
  let phone, path, store;
  beforeEach(() => {
    phone = createIphone();
    path = join(phone.directory, 'applock.db');
    store = open(phone);
  });
  afterEach(() => store.close());

  test('holds every committed record in the one file, in layout 1', async () => {
    await store.append(0, [record(1, '12'), record(2, '{"a":1}')]);
    copyFileSync(path, `${path}.copy`);
    const copy = openDatabase(`${path}.copy`);
    expect(copy.pragma('user_version', { simple: true })).toBe(1);
    expect(copy.prepare('SELECT sql FROM sqlite_master').pluck().all()).toEqual([
      'CREATE TABLE records(seq INTEGER PRIMARY KEY CHECK (seq > 0), body TEXT NOT NULL)',
    ]);
    expect(copy.prepare('SELECT * FROM records').all()).toEqual([
      record(1, '12'),
      record(2, '{"a":1}'),
    ]);
    copy.close();
  });

  test('rejects every call on a newer layout, and changes no byte', async () => {
    edit(path, 'CREATE TABLE future(a); PRAGMA user_version = 2');
    const before = readFileSync(path);
    for (const call of [
      store.lastSeq,
      () => store.read(1, 1),
      () => store.append(0, [record(1)]),
      () => store.prune(1),
    ]) {
      await expect(call()).rejects.toMatchObject({ code: 'newer-format' });
    }
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('writes none of a batch whose last record fails', async () => {
    await store.append(0, [record(1)]);
    await expect(store.append(1, [record(2), record(3, null)])).rejects.toMatchObject(
      failure('NOT NULL'),
    );
    await expect(store.append(1, [record(3), record(2)])).rejects.toThrow('2 cannot follow 3');
    expect(await store.read(1, Infinity)).toEqual([record(1)]);
  });

  test('checks the expected number of an empty batch', async () => {
    expect([await store.append(0, []), await store.append(1, [])]).toEqual([
      'appended',
      'conflict',
    ]);
  });

  test('gives text for a body that was edited into another type', async () => {
    edit(
      path,
      "CREATE TABLE records(seq INTEGER PRIMARY KEY, body); INSERT INTO records VALUES (1, x'41ff'), (2, NULL), (3, 7)",
    );
    expect(await store.read(1, 9)).toEqual([record(1, 'A\ufffd'), record(2, ''), record(3, '7')]);
  });

  test('leaves a file that is not a database alone', async () => {
    writeFileSync(path, 'not a database '.repeat(50));
    await expect(store.lastSeq()).rejects.toMatchObject(failure('not a database'));
    expect(readFileSync(path, 'utf8')).toBe('not a database '.repeat(50));
  });

  test('lets one of two connections win, without waiting on the other', async () => {
    const other = open(phone);
    const answers = await Promise.all([store, other].map((each) => each.append(0, [record(1)])));
    expect(answers.sort()).toEqual(['appended', 'conflict']);
    await other.close();
  });
});

describe.each(TOOLCHAINS)('the SQLite driver of $name', ({ portsOn }) => {
  test('asks SQLite for full flushes', async () => {
    const phone = createIphone();
    await portsOn(phone).eventStore.lastSeq();
    const [, , database] = phone.calls.at(-1);
    expect(database.pragma('fullfsync', { simple: true })).toBe(1);
    expect(database.pragma('synchronous', { simple: true })).toBe(2);
  });

  test('recovers from a failure of any native call, and leaks no connection', async () => {
    const clean = createIphone();
    await portsOn(clean).eventStore.append(0, [record(1)]);
    expect(clean.calls.length).toBeGreaterThan(5);
    for (let failing = 1; failing <= clean.calls.length; failing++) {
      const phone = createIphone();
      const { eventStore } = portsOn(phone);
      const error = nativeError('ERR_INTERNAL_SQLITE_ERROR', 'Error code 10: disk I/O error');
      phone.intercept = () => {
        if (phone.calls.length === failing) throw error;
      };
      await expect(eventStore.append(0, [record(1)])).rejects.toBe(error);
      expect(await eventStore.append(0, [record(1)])).toBe('appended');
      const connections = new Set(phone.calls.flatMap(([, , database]) => database ?? []));
      expect([...connections].filter((database) => database.isOpen)).toHaveLength(1);
    }
  });

  test('rejects on a full disk, keeps the log, and appends once there is room', async () => {
    const phone = createIphone();
    const { eventStore } = portsOn(phone);
    await eventStore.append(0, [record(1)]);
    const [, , database] = phone.calls.at(-1);
    const batch = [record(2), record(3, 'x'.repeat(20_000))];
    database.pragma('max_page_count = 2');
    await expect(eventStore.append(1, batch)).rejects.toMatchObject(failure('disk is full'));
    expect(await eventStore.lastSeq()).toBe(1);
    database.pragma('max_page_count = 1000');
    expect(await eventStore.append(1, batch)).toBe('appended');
  });
});

test('expo-sqlite is given a private connection', async () => {
  const phone = createIphone();
  await expoPorts(phone).eventStore.lastSeq();
  expect(phone.calls).toContainEqual(['sqlite.options', { useNewConnection: true }]);
});
