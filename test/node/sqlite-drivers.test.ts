import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eventStoreContract, runContracts } from 'applock-kit/testing';
import { openDatabase } from '../adapters/native/database';
import { scratchDirectory } from '../adapters/scratch';

const record = (seq, body = `body ${seq}`) => ({ seq, body });
const failure = (text) => ({ message: expect.stringContaining(text) });
const newPath = () => join(scratchDirectory(), 'log.db');

function edit(path, sql) {
  const database = openDatabase(path);
  database.exec(sql);
  database.close();
}

function found(load) {
  try {
    return load();
  } catch {
    return undefined;
  }
}

// Each driver that is found is tested. For node:sqlite, run this on Node 22.13 or later. For
// better-sqlite3, which needs a compiler, first run `npm install --no-save better-sqlite3@12`.
const INSTALLED = {
  'node:sqlite': process.getBuiltinModule('node:sqlite'),
  '@photostructure/sqlite': require('@photostructure/sqlite'),
  'better-sqlite3': found(() => require('better-sqlite3')),
};

/** `createSqliteEventStore` in a process that has these drivers and no others. */
function withDrivers(drivers) {
  jest.resetModules();
  jest.spyOn(process, 'getBuiltinModule').mockImplementation((name) => drivers[name]);
  for (const name of ['@photostructure/sqlite', 'better-sqlite3']) {
    const load = () => {
      if (!drivers[name]) throw new Error(`Cannot find module '${name}'`);
      return drivers[name];
    };
    jest.doMock(name, load, { virtual: !INSTALLED[name] });
  }
  return require('applock-kit/node').createSqliteEventStore;
}

/** better-sqlite3's calling conventions, over the prebuilt driver. */
function LikeBetterSqlite(path, { readonly }) {
  const { DatabaseSync } = INSTALLED['@photostructure/sqlite'];
  const database = new DatabaseSync(path, { readOnly: readonly, readBigInts: true });
  this.close = () => database.close();
  this.prepare = (sql) => {
    const statement = database.prepare(sql);
    const reader = statement.columns().length > 0;
    const all = (...parameters) => {
      if (!reader) throw new TypeError('This statement does not return data. Use run() instead');
      return statement.all(...parameters);
    };
    return { reader, all, run: (...parameters) => statement.run(...parameters) };
  };
}

describe.each([
  ...Object.entries(INSTALLED).flatMap(([name, driver]) =>
    driver ? [[name, { [name]: driver }]] : [],
  ),
  ['a stand-in for better-sqlite3', { 'better-sqlite3': LikeBetterSqlite }],
])('createSqliteEventStore on %s alone', (_name, drivers) => {
  let createSqliteEventStore;
  beforeAll(() => void (createSqliteEventStore = withDrivers(drivers)));

  test('meets the contract', async () => {
    const path = newPath();
    const results = await runContracts(eventStoreContract(() => createSqliteEventStore(path)));
    expect([...new Set(results.map((result) => result.failure))]).toEqual([null]);
  });

  test('opens again after a failed open', async () => {
    const path = join(scratchDirectory(), 'later', 'log.db');
    const store = createSqliteEventStore(path);
    await expect(store.lastSeq()).rejects.toThrow('directory does not exist');
    mkdirSync(dirname(path));
    expect(await store.lastSeq()).toBe(0);
    await store.close();
  });

  test('read-only, it reads a log and neither changes nor creates one', async () => {
    const path = newPath();
    const reader = createSqliteEventStore(path, { readonly: true });
    await expect(reader.lastSeq()).rejects.toMatchObject(failure('unable to open'));
    expect(existsSync(path)).toBe(false);
    edit(path, 'CREATE TABLE other(a)');
    await expect(reader.lastSeq()).rejects.toThrow('not an applock-kit log');
    const writer = createSqliteEventStore(path);
    await writer.append(0, [record(1)]);
    await expect(reader.prune(1)).rejects.toMatchObject(failure('readonly'));
    expect(await reader.read(1, 9)).toEqual([record(1)]);
    await Promise.all([reader.close(), writer.close()]);
  });

  test('hides nothing that was edited in: text after a NUL, or a number past 2^53', async () => {
    const path = newPath();
    const store = createSqliteEventStore(path);
    await store.append(0, [record(1, '{}')]);
    edit(path, `INSERT INTO records VALUES (${2n ** 60n}, '{}' || char(0) || 'more')`);
    await expect(store.lastSeq()).rejects.toMatchObject({ code: 'damaged' });
    const reader = createSqliteEventStore(path, { readonly: true });
    expect(await reader.read(1, 9)).toEqual([record(1, '{}'), record(2 ** 60, '{}\0more')]);
    expect(await reader.lastSeq()).toBe(2 ** 60);
    await Promise.all([store.close(), reader.close()]);
  });

  test('keeps ":memory:" off the disk', async () => {
    const store = createSqliteEventStore(':memory:');
    expect(await store.append(0, [record(1)])).toBe('appended');
    expect(readdirSync('.')).not.toContain(':memory:');
    await store.close();
  });
});

describe('createSqliteEventStore', () => {
  test.each(['', ' ', undefined])('refuses the path %p', (path) => {
    expect(() => withDrivers(INSTALLED)(path)).toThrow('needs the path of a file');
  });

  test('prefers node:sqlite, then the prebuilt driver, then better-sqlite3', async () => {
    const naming = (name) =>
      function () {
        throw new Error(name);
      };
    const drivers = [
      ['node:sqlite', { DatabaseSync: naming('node:sqlite') }],
      ['@photostructure/sqlite', { DatabaseSync: naming('@photostructure/sqlite') }],
      ['better-sqlite3', naming('better-sqlite3')],
    ] as const;
    for (const [index, [name]] of drivers.entries()) {
      const store = withDrivers(Object.fromEntries(drivers.slice(index)))(newPath());
      await expect(store.lastSeq()).rejects.toThrow(name);
    }
  });

  test('says how to install a driver when there is none', async () => {
    const store = withDrivers({})('log.db');
    await expect(store.lastSeq()).rejects.toThrow('npm install @photostructure/sqlite@1');
    await expect(store.lastSeq()).rejects.toThrow('npm install better-sqlite3@12');
  });
});
