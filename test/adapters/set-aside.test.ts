import fs from 'node:fs';
import { join } from 'node:path';
import { createSqliteEventStore } from 'applock-kit/node';
import { openDatabase } from './native/database';
import { createIphone } from './native/iphone';
import { TOOLCHAINS } from './native/launch';

const record = (seq, body = `body ${seq}`) => ({ seq, body });
const LAYOUT = 'CREATE TABLE records(seq INTEGER PRIMARY KEY, body TEXT NOT NULL);';
const onNode = (phone) => createSqliteEventStore(join(phone.directory, 'applock.db'));
const PHONES = TOOLCHAINS.map(({ name, portsOn }) => ({
  name,
  open: (phone) => portsOn(phone).eventStore,
}));

const edited = (sql) => (path) => {
  const database = openDatabase(path);
  database.exec(sql);
  database.close();
};
const withRow = (seq) => edited(`${LAYOUT} INSERT INTO records VALUES (1, 'a'), (${seq}, 'b')`);

function filesOf({ directory }) {
  const files = fs.readdirSync(directory, { withFileTypes: true }).filter((each) => each.isFile());
  return new Map(files.map(({ name }) => [name, fs.readFileSync(join(directory, name), 'latin1')]));
}

const RUINS = [
  ['not a database', 'damaged', (path) => fs.writeFileSync(path, 'not a database '.repeat(50))],
  [
    'corrupt in its table',
    'damaged',
    (path) => {
      withRow(2)(path);
      fs.writeFileSync(path, fs.readFileSync(path).fill(0xff, 4096));
    },
  ],
  ['of another shape', 'damaged', edited('CREATE TABLE records(id); PRAGMA user_version = 1')],
  ['of a newer layout', 'newer-format', edited('CREATE TABLE later(a); PRAGMA user_version = 2')],
  ['at the last safe row number', 'damaged', withRow('9007199254740991')],
  ['past it', 'damaged', withRow('9007199254740993')],
  ['at the largest row number', 'damaged', withRow('9223372036854775807')],
];

describe.each([{ name: 'Node', open: onNode }, ...PHONES])('a log on $name', ({ open }) => {
  let phone, path, store;
  beforeEach(() => {
    phone = createIphone();
    path = join(phone.directory, 'applock.db');
    store = open(phone);
  });
  afterEach(() => store.close());

  async function expectFreshLog() {
    expect(await store.append(0, [record(1, 'fresh')])).toBe('appended');
    await store.close();
    store = open(phone);
    expect(await store.read(1, 9)).toEqual([record(1, 'fresh')]);
  }

  test.each(RUINS)('that is %s rejects as %s, and is set aside whole', async (_, code, ruin) => {
    ruin(path);
    await expect(store.lastSeq()).rejects.toMatchObject({ code });
    await expect(store.append(1, [record(2)])).rejects.toMatchObject({ code });
    const before = fs.readFileSync(path, 'latin1');
    await store.setAside();
    await expectFreshLog();
    expect([...filesOf(phone).values()]).toContain(before);
  });

  test('never gives a row number that was rounded', async () => {
    withRow('9007199254740993')(path);
    expect(await store.read(1, 1)).toEqual([record(1, 'a')]);
    await expect(store.read(1, 2)).rejects.toMatchObject({ code: 'damaged' });
  });

  test('that cannot be opened is not called damaged, and can be set aside', async () => {
    fs.mkdirSync(path);
    await expect(store.lastSeq()).rejects.not.toMatchObject({ code: 'damaged' });
    await store.setAside();
    await expectFreshLog();
  });

  test('keeps its journal beside it', async () => {
    fs.writeFileSync(path, 'the log');
    fs.writeFileSync(`${path}-journal`, 'its journal');
    await store.setAside();
    await expectFreshLog();
    const files = filesOf(phone);
    const [name] = [...files].find(([, bytes]) => bytes === 'the log');
    expect(files.get(`${name}-journal`)).toBe('its journal');
  });

  test('never replaces one that was set aside before', async () => {
    const bodies = ['first log', 'second log', 'third log'];
    for (const body of bodies) {
      await store.append(0, [record(1, body)]);
      await store.setAside();
    }
    const files = [...filesOf(phone).values()];
    expect(bodies.filter((body) => files.some((bytes) => bytes.includes(body)))).toEqual(bodies);
  });
});

describe.each(PHONES)('the numbered files of $name', ({ open }) => {
  async function phoneWithLogs(...bodies) {
    const phone = createIphone();
    const store = open(phone);
    for (const [index, body] of bodies.entries()) {
      if (index > 0) await store.setAside();
      await store.append(0, [record(1, body)]);
    }
    await store.close();
    return phone;
  }
  async function bodiesOn(phone) {
    const store = open(phone);
    try {
      return (await store.read(1, 9)).map(({ body }) => body);
    } finally {
      await store.close();
    }
  }

  test('hold the old log or an empty one after a kill at any native call', async () => {
    const endings = new Set();
    for (let survived = 0, killed = true; killed; survived++) {
      const phone = await phoneWithLogs('old');
      let calls = 0;
      phone.intercept = () => {
        if (calls++ >= survived) throw new Error('killed');
      };
      killed = await open(phone)
        .setAside()
        .then(
          () => false,
          () => true,
        );
      phone.intercept = undefined;
      endings.add(`${killed} [${await bodiesOn(phone)}]`);
      expect(filesOf(phone).get('applock.db')).toContain('old');
    }
    expect([...endings]).toEqual(['true [old]', 'true []', 'false []']);
  });

  test('never take a failure to read for the end of the row', async () => {
    const phone = await phoneWithLogs('old', 'current');
    for (const file of ['applock.1.db', 'applock.2.db']) {
      phone.intercept = (name, path) => {
        if (name === 'sqlite.open' && path.endsWith(file)) throw new Error('disk I/O error');
      };
      await expect(bodiesOn(phone)).rejects.toThrow('disk I/O error');
    }
    phone.intercept = undefined;
    expect(await bodiesOn(phone)).toEqual(['current']);
  });

  test.each([
    ['damaged', (path) => fs.writeFileSync(path, 'not a database '.repeat(50))],
    ['not a file', (path) => (fs.rmSync(path), fs.mkdirSync(path))],
  ])('go on past a later log that is %s', async (_, ruin) => {
    const phone = await phoneWithLogs('old', 'current');
    ruin(join(phone.directory, 'applock.1.db'));
    await expect(bodiesOn(phone)).rejects.toThrow();
    await open(phone).setAside();
    expect(await bodiesOn(phone)).toEqual([]);
  });

  test('reach an empty log although one is missing from the middle', async () => {
    const phone = await phoneWithLogs('first', 'second', 'third');
    fs.rmSync(join(phone.directory, 'applock.1.db'));
    await open(phone).setAside();
    expect(await bodiesOn(phone)).toEqual([]);
    expect(filesOf(phone).get('applock.2.db')).toContain('third');
  });
});

describe('on Node', () => {
  afterEach(() => jest.restoreAllMocks());

  test('the log and its journal stay together through a kill at any step', async () => {
    const places = new Set();
    for (let survived = 0, killed = true; killed; survived++) {
      const phone = createIphone();
      fs.writeFileSync(join(phone.directory, 'applock.db'), 'the log');
      fs.writeFileSync(join(phone.directory, 'applock.db-journal'), 'its journal');
      let steps = 0;
      for (const name of ['copyFileSync', 'fsyncSync', 'renameSync', 'rmSync']) {
        const perform = fs[name];
        jest.spyOn(fs, name).mockImplementation((...given) => {
          if (steps++ >= survived) throw new Error('killed');
          return perform(...given);
        });
      }
      const store = onNode(phone);
      killed = await store.setAside().then(
        () => false,
        () => true,
      );
      jest.restoreAllMocks();
      const [name] = [...filesOf(phone)].find(([, bytes]) => bytes === 'the log');
      if (name !== 'applock.db') expect(await store.append(0, [record(1)])).toBe('appended');
      expect(filesOf(phone).get(`${name}-journal`)).toBe('its journal');
      places.add(`${killed} ${name === 'applock.db' ? 'in place' : 'aside'}`);
      await store.close();
    }
    expect([...places]).toEqual(['true in place', 'true aside', 'false aside']);
  });

  test('a read-only log is not set aside', async () => {
    const path = join(createIphone().directory, 'log.db');
    withRow(2)(path);
    await expect(createSqliteEventStore(path, { readonly: true }).setAside()).rejects.toThrow(
      'read-only',
    );
    expect(fs.existsSync(path)).toBe(true);
  });
});
