import { Fault, Overdue, Stuck, UnknownSession } from '../../src/application/api/fault';
import { guardPort } from '../../src/application/boundary/guard-ports';
import { undoingLateWrites } from '../../src/application/boundary/late-writes';
import { callsTo, NO_LIMIT } from '../../src/application/boundary/port-calls';

const guarded = (name, port) => guardPort(name, port, NO_LIMIT);
const answering = (name, call, answer) => guarded(name, { [call]: async () => answer })[call]();
const throwing = (error) => () => Promise.reject(error);
const coded = (code) => Object.assign(new Error('quotes the PIN 4826'), { code });
const KEY = new Uint8Array(32);
const FACTS = { model: 'iphone', sensor: 'none', enrolled: false, passcode: true };

test.each([
  ['pinHasher', 'deriveKey', { key: KEY, recipe: 'r' }],
  ['protectedStore', 'read', { outcome: 'success', value: '' }],
  ['protectedStore', 'read', { outcome: 'missing' }],
  ['protectedStore', 'read', { outcome: 'cancelled' }],
  ['capabilities', 'read', FACTS],
  ['hostSession', 'account', null],
  ['eventStore', 'lastSeq', 2 ** 52],
])('%s.%s may answer %j', async (name, call, answer) => {
  expect(await answering(name, call, answer)).toEqual(answer);
});

test.each([
  ['pinHasher', 'deriveKey', { key: new Uint8Array(31), recipe: 'r' }, 'pin-hasher'],
  ['pinHasher', 'deriveKey', { key: { byteLength: 32 }, recipe: 'r' }, 'pin-hasher'],
  ['pinHasher', 'deriveKey', { key: KEY, recipe: '' }, 'pin-hasher'],
  ['protectedStore', 'read', { outcome: 'success' }, 'device'],
  ['protectedStore', 'read', { outcome: 'yes' }, 'device'],
  ['protectedStore', 'read', {}, 'device'],
  ['protectedStore', 'create', true, 'device'],
  ['systemAuth', 'authenticate', true, 'device'],
  ['capabilities', 'read', { ...FACTS, sensor: 'iris' }, 'device'],
  ['hostSession', 'account', '', 'host-session'],
])('%s.%s may not answer %j', async (name, call, answer, code) => {
  await expect(answering(name, call, answer)).rejects.toMatchObject({ code });
});

test.each([
  ['eventStore', 'setAside', 'event-store'],
  ['eventStore', 'prune', 'event-store'],
  ['secrets', 'abandon', 'keychain'],
  ['pinHasher', 'selfTest', 'pin-hasher'],
  ['legacyPin', 'erase', 'legacy-pin'],
  ['protectedStore', 'delete', 'keychain'],
])('a failure of %s.%s is a fault of the %s', async (name, call, code) => {
  const port = guarded(name, { [call]: throwing(new Error('no')) });
  await expect(port[call]()).rejects.toMatchObject({ code });
});

test('an optional method is passed on only if it is a function', () => {
  expect(guarded('secrets', { abandon: true }).abandon).toBeUndefined();
  expect(guarded('hostSession', { account: 'ana' }).account).toBeUndefined();
  expect(guarded('clock', { awake: 5 }).awake).toBeUndefined();
  expect(guarded('clock', { awake: () => 4.6 }).awake()).toBe(5);
});

test('a clock may read up to 2^51 either way', () => {
  const now = (time) => guarded('clock', { now: () => time }).now();
  expect([now(2 ** 51), now(-(2 ** 51))]).toEqual([2 ** 51, -(2 ** 51)]);
  expect(() => now(2 ** 51 + 1)).toThrow(
    expect.objectContaining({ cause: new Error('The port gave an impossible answer.') }),
  );
});

test('a port that was not given has nothing to erase, and proves nothing', async () => {
  const [legacyPin, store] = [
    guarded('legacyPin', undefined),
    guarded('protectedStore', undefined),
  ];
  expect(await legacyPin.inspect()).toEqual({ eligible: false, hasPin: false });
  expect(await Promise.all([legacyPin.erase(), store.delete('k')])).toEqual([undefined, undefined]);
  await expect(legacyPin.verify('4826')).rejects.toMatchObject({ code: 'legacy-pin' });
  await expect(store.create('k', 'v')).rejects.toMatchObject({ code: 'device' });
  await expect(store.read('k')).rejects.toMatchObject({
    cause: { message: 'No protectedStore port was given.' },
  });
});

describe("a port's error", () => {
  function faultOf(port, how, error) {
    const call = callsTo(port, NO_LIMIT)[how];
    return call(undefined, throwing(error)).catch((fault) => fault);
  }

  test.each([
    ['event-store', 'ask', coded('damaged'), true],
    ['event-store', 'ask', coded('newer-format'), true],
    ['event-store', 'ask', coded('full'), false],
    ['event-store', 'read', coded('busy'), true],
    ['event-store', 'read', new Overdue(), false],
    ['keychain', 'ask', coded('damaged'), false],
  ])('says whether the log is unusable: %s, %s, %#', async (port, how, error, unusable) => {
    expect((await faultOf(port, how, error)).unusable).toBe(unusable);
  });

  test('is dropped if the call held a secret, but for its being stuck or overdue', async () => {
    const causeOf = async (error) => (await faultOf('device', 'confide', error)).cause;
    expect(await causeOf(coded('other'))).toBeUndefined();
    expect(await causeOf(new Overdue())).toBeInstanceOf(Overdue);
    const stuck = await causeOf(coded('stuck'));
    expect([stuck instanceof Stuck, stuck.cause]).toEqual([true, undefined]);
  });

  test('is otherwise kept behind a stuck prompt', async () => {
    const error = coded('stuck');
    expect((await faultOf('device', 'ask', error)).cause.cause).toBe(error);
  });
});

test.each([
  [() => new Fault('newer-format'), 'newer release'],
  [() => new Fault('conflict'), 'changed by something else'],
  [() => new Fault('not-active'), 'only while the app is active'],
  [() => new Fault('internal'), 'unexpected error'],
  [() => new Overdue(), 'portTimeoutMs'],
  [() => new Stuck(), 'until the app is restarted'],
  [() => new UnknownSession('before-the-lock'), 'adoptSession'],
  [() => new UnknownSession('unreported'), 'lock.signedIn()'],
])('an error names its cause (%#)', (make, words) => {
  expect(make().message).toContain(words);
});

test('a fault with no cause has no such field', () => {
  const fault = new Fault('keychain');
  expect(['cause' in fault, fault.unusable, fault.overdue]).toEqual([false, false, false]);
});

test('a read gets a write from the keychain again once every earlier write has answered', async () => {
  const answers = [];
  const secrets = undoingLateWrites({
    get: async () => 'from the keychain',
    set: () => new Promise((answer) => answers.push(answer)),
  });
  const settle = () => new Promise(setImmediate);
  void secrets.set('k', 'old');
  void secrets.set('k', 'new');
  expect(await secrets.get('k')).toBe('from the keychain');
  answers[1]();
  await settle();
  expect(await secrets.get('k')).toBe('new');
  answers[0]();
  await settle();
  answers[2]();
  await settle();
  expect([await secrets.get('k'), answers.length]).toEqual(['from the keychain', 3]);
});
