import { readdirSync, rmSync } from 'node:fs';
import { PATIENCE_MS } from '../../src/adapters/common/queue';
import { createIphone, failOn } from './native/iphone';
import { createHostSession, launch, TOOLCHAINS } from './native/launch';

const record = (seq, body = `body ${seq}`) => ({ seq, body });

beforeEach(() => jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick'] }));
afterEach(() => jest.useRealTimers());

const drain = () => new Promise(setImmediate);

/** Starts `work` with one of its native calls hung. False once it makes no more than `skip`. */
async function hangs(phone, work, skip, options?) {
  const before = phone.hung.length;
  phone.hang(skip, options);
  work().catch(() => {});
  await drain();
  phone.stopHanging();
  jest.advanceTimersByTime(PATIENCE_MS);
  return phone.hung.length > before;
}

async function answerLate(phone) {
  phone.answerLate();
  await drain();
}

describe('the slots of react-native-keychain', () => {
  let phone, open;
  beforeAll(() => {
    phone = createIphone();
    const { createReactNativePorts } = launch(phone, 'applock-kit/react-native');
    open = () => createReactNativePorts({ hostSession: createHostSession() }).secrets;
  });
  const put = (secrets, value) =>
    value === null ? secrets.delete('key') : secrets.set('key', value);

  async function holding(value) {
    phone.answerLate();
    await drain();
    phone.keychain = [];
    const secrets = open();
    await secrets.set('key', value);
    return secrets;
  }

  const LATER = [['new'], [null], ['newer', 'new'], [null, 'new'], ['newer', null]];
  const STORIES = ['hung', null].flatMap((hung) =>
    LATER.flatMap((later) => [false, true].map((actsAtOnce) => [hung, later, actsAtOnce])),
  );

  test.each(STORIES)(
    'a hung write of %p, then %j (it acts at once: %p), ends with the last',
    async (hung, later: unknown[], actsAtOnce) => {
      const last = later.at(-1);
      let skip = 0;
      for (; ; skip++) {
        const secrets = await holding('old');
        if (!(await hangs(phone, () => put(secrets, hung), skip, { actsAtOnce }))) break;
        for (const value of later) await put(secrets, value);
        expect(await secrets.get('key')).toBe(last);
        await answerLate(phone);
        expect(await secrets.get('key')).toBe(last);
        expect(phone.keychain.map(({ value }) => value)).toEqual(last === null ? [] : [last]);
      }
      expect(skip).toBeGreaterThan(2);
    },
  );

  test.each([0, 1, 2, 3])('call %i, landing just before a kill, undoes no write', async (skip) => {
    for (const later of [['new'], ['newer', 'new'], [null, 'new']]) {
      const secrets = await holding('old');
      expect(await hangs(phone, () => secrets.set('key', 'hung'), skip)).toBe(true);
      for (const value of later) await put(secrets, value);
      phone.answerLate();
      // Nothing after the late call itself reaches the keychain.
      phone.intercept = () => {
        throw new Error('killed');
      };
      await drain();
      phone.intercept = undefined;
      expect(await open().get('key')).toBe('new');
    }
  });

  test('two hung writes, one on each slot, undo nothing', async () => {
    for (let first = 0; first < 4; first++) {
      for (let second = 0; second < 6; second++) {
        const secrets = await holding('old');
        await hangs(phone, () => secrets.set('key', 'first'), first);
        await hangs(phone, () => secrets.set('key', 'second'), second);
        await secrets.set('key', 'new');
        await answerLate(phone);
        expect(await open().get('key')).toBe('new');
      }
    }
  });

  test('a deleted secret stays deleted when a late write cannot be undone', async () => {
    const secrets = await holding('old');
    await hangs(phone, () => secrets.set('key', 'hung'), 2);
    await secrets.delete('key');
    failOn(phone, 'keychain.delete', new Error('I/O error.'));
    await answerLate(phone);
    phone.intercept = undefined;
    expect(phone.keychain).toMatchObject([{ value: 'hung' }]);
    expect(await secrets.get('key')).toBeNull();
  });

  test('a read that is overtaken never says "not found"', async () => {
    const secrets = await holding('old');
    await secrets.set('key', 'in the second slot');
    let read;
    await hangs(phone, () => (read = secrets.get('key')), 1);
    await secrets.set('key', 'in the first slot');
    await answerLate(phone);
    await expect(read).rejects.toThrow('answered only after a later call');
  });

  test('a slow call is waited for, and holds up no other key', async () => {
    const secrets = await holding('old');
    phone.hang(2);
    const calls = [secrets.set('key', 'slow'), secrets.get('key')];
    await drain();
    expect(await secrets.get('other')).toBeNull();
    jest.advanceTimersByTime(PATIENCE_MS - 1);
    await answerLate(phone);
    expect(await Promise.all(calls)).toEqual([undefined, 'slow']);
  });
});

describe.each(TOOLCHAINS)('the SQLite connection of $name', ({ portsOn }) => {
  const openConnections = (phone) =>
    [...new Set(phone.calls.flatMap(([, , database]) => database ?? []))].filter(
      (database) => database.isOpen,
    );

  /** Hangs each native call of `work` in turn, on a closed log that holds one record. */
  async function sweep(work, check) {
    const phone = createIphone();
    const store = portsOn(phone).eventStore;
    let skip = 0;
    for (; ; skip++) {
      await store.close();
      for (const name of readdirSync(phone.directory)) {
        rmSync(`${phone.directory}/${name}`);
      }
      await store.append(0, [record(1)]);
      await store.close();
      if (!(await hangs(phone, () => work(store), skip))) break;
      await check(store, () => answerLate(phone));
      await store.close();
      expect(openConnections(phone)).toEqual([]);
    }
    await store.close();
    expect(skip).toBeGreaterThan(5);
  }

  test('an append that hangs anywhere lets a retry through, and replaces nothing', () =>
    sweep(
      (store) => store.append(1, [record(2, 'late')]),
      async (store, answer) => {
        const last = await store.lastSeq();
        expect(await store.append(last, [record(last + 1, 'retry')])).toBe('appended');
        const log = await store.read(1, 9);
        await answer();
        expect(await store.read(1, 9)).toEqual(log);
      },
    ));

  test('a setAside that hangs anywhere never sets aside the log that followed it', () =>
    sweep(
      (store) => store.setAside(),
      async (store, answer) => {
        await store.setAside();
        await store.append(0, [record(1, 'fresh')]);
        await answer();
        await store.close();
        expect(await store.read(1, 9)).toEqual([record(1, 'fresh')]);
      },
    ));
});
