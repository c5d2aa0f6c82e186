import * as testing from 'applock-kit/testing';

/** The fake device's port, with some of its methods replaced. */
function broken(name, replace) {
  const device = testing.createFakeDevice({ upgradeFrom: { version: '3.0.0', pin: '1234' } });
  const port = device.ports[name.split(/[. ]/)[0]];
  const subject = { ...port, ...replace(port, device) };
  const owner = {
    answer: device.answerPrompt,
    prompts: () => device.promptCount,
    changeEnrolment: device.changeEnrolment,
  };
  const create = () => subject;
  const moves = { inactive: 'resignActive', background: 'background', active: 'foreground' };
  return {
    eventStore: () => testing.eventStoreContract(create),
    'eventStore.setAside': () =>
      testing.setAsideContract(create, {
        kept: () => device.logsSetAside,
        damage: () => device.setLogDamaged(true),
      }),
    'pinHasher.deriveKey': () => testing.deriveKeyContract(create),
    'protectedStore (any)': () => testing.protectedStoreContract(create, 'any', owner),
    'protectedStore (current)': () => testing.protectedStoreContract(create, 'current', owner),
    secrets: () => testing.secretStoreContract(create),
    pinHasher: () => testing.pinHasherContract(create),
    random: () => testing.randomContract(create),
    clock: () => testing.clockContract(create, (ms) => device.advance(ms)),
    capabilities: () =>
      testing.capabilitiesContract(create, ({ passcode, enrolled }) => {
        device.setPasscode(passcode);
        device.setEnrolled(enrolled);
      }),
    lifecycle: () => testing.lifecycleContract(create, (state) => device[moves[state]]()),
    systemAuth: () => testing.systemAuthContract(create, (how) => device.answerPrompt(how)),
    hostSession: () => testing.hostSessionContract(() => (device.signIn(), subject)),
    legacyPin: () => testing.legacyPinContract(create, '1234'),
  }[name]();
}

function remembered(read) {
  let first;
  return () => (first ??= read());
}

async function failures(cases) {
  const results = await testing.runContracts(cases);
  return results.filter(({ failure }) => failure !== null).map(({ name }) => name);
}

const SAME_KEY =
  'gives the same 32 bytes for the PIN and recipe, on any instance, and for no other';
const NEW_SALT = 'draws a new salt, in a recipe that holds neither PIN nor key';
const EVERY_READ = 'prompts for every read, on any instance: a success, a cancel, a success';

// prettier-ignore
const FAULTS = [
  ['eventStore', 'drops writes', 'appends batches in order', () => ({ append: async () => 'appended' })],
  ['eventStore', 'ignores the limit', 'reads a page from any number', (port) => ({ read: (from) => port.read(from, 1000) })],
  ['eventStore', 'checks, then writes', 'lets exactly one of several racing appends win', (port) => ({
    async append(expected, records) {
      if ((await port.lastSeq()) !== expected) return 'conflict';
      await port.append(expected, records);
      return 'appended';
    },
  })],
  ['eventStore.setAside', 'does nothing', 'leaves the store empty and working, when it is opened again too', () => ({ setAside: async () => {} })],
  ['eventStore.setAside', 'lacks it', 'succeeds on an empty log, and repeatably', () => ({ setAside: undefined })],
  ['eventStore.setAside', 'deletes the log', 'keeps each log whole, and replaces none', (port) => ({ setAside: () => port.prune(2 ** 50) })],
  ['eventStore.setAside', 'must read the log first', 'works on a log that rejects as damaged', (port) => ({ setAside: () => port.lastSeq().then(port.setAside) })],
  ['eventStore.setAside', 'does not name damage', 'works on a log that rejects as damaged', (port) => ({ lastSeq: () => port.lastSeq().catch(() => Promise.reject(new Error('I/O'))) })],
  ['pinHasher.deriveKey', 'ignores the PIN', SAME_KEY, (port) => ({ deriveKey: (_, recipe) => port.deriveKey('0000', recipe) })],
  ['pinHasher.deriveKey', 'ignores the recipe', SAME_KEY, (port) => ({ deriveKey: (pin) => port.deriveKey(pin, null) })],
  ['pinHasher.deriveKey', 'has one salt', NEW_SALT, (port) => ({ deriveKey: remembered(() => port.deriveKey('07391846', null)) })],
  ['pinHasher.deriveKey', 'stores the key', NEW_SALT, (port) => ({
    deriveKey: (pin) => port.deriveKey(pin, null).then(({ key }) => ({ key, recipe: Buffer.from(key).toString('hex') })),
  })],
  ['pinHasher.deriveKey', 'makes up a key for damage', 'rejects an unreadable recipe without repeating the PIN', (port) => ({ deriveKey: (pin, recipe) => port.deriveKey(pin, recipe || null) })],
  ['protectedStore (any)', 'stays open after a proof', EVERY_READ, (port, device) => ({
    read: async (key, how) => key in device.protectedItems() ? { outcome: 'success', value: device.protectedItems()[key] } : port.read(key, how),
  })],
  ['protectedStore (any)', 'creates with no proof', 'takes a cancel for no proof, and can then create the item', (port) => ({ create: (...given) => port.create(...given).then(() => 'success') })],
  ['protectedStore (any)', 'calls a cancel missing', EVERY_READ, (port) => ({ read: (...given) => port.read(...given).then((read) => (read.value ? read : { outcome: 'missing' })) })],
  ['protectedStore (any)', 'calls a loss a failure', 'answers missing, with no prompt', (port) => ({ read: (...given) => port.read(...given).then((read) => (read.outcome === 'missing' ? { outcome: 'failed' } : read)) })],
  ['protectedStore (any)', 'deletes every item', 'deletes one item for good, repeatably and with no prompt', (_, device) => ({ delete: async () => device.loseProtectedItems() })],
  ['protectedStore (any)', 'binds the enrolment', 'keeps an item when the enrolment changes', (port) => ({ create: (key, value, how) => port.create(key, value, { ...how, biometrics: 'current' }) })],
  ['protectedStore (current)', 'downgrades', 'loses an item when the enrolment changes', (port) => ({ create: (key, value, how) => port.create(key, value, { ...how, biometrics: 'any' }) })],
  ['protectedStore (current)', 'refuses', 'answers missing, with no prompt', () => ({ refusal: () => 'Not here.' })],
  ['secrets', 'ignores deletes', 'deletes for good, and repeatably', () => ({ delete: async () => {} })],
  ['secrets', 'loses empty values', 'gives back the latest value unchanged', (port) => ({ get: async (key) => (await port.get(key)) || null })],
  ['pinHasher', 'has no salt', 'makes a salted verifier that fits the keychain and hides the PIN', (port) => ({ hash: remembered(() => port.hash('07391846')) })],
  ['pinHasher', 'calls damage a miss', 'rejects an unreadable verifier without repeating a secret', (port) => ({ verify: (pin, verifier) => port.verify(pin, verifier).catch(() => false) })],
  ['random', 'gives zeros', 'gives new bytes each time, and leaves earlier ones alone', () => ({ bytes: (length) => new Uint8Array(length) })],
  ['clock', 'counts seconds', 'counts milliseconds on both clocks', (port) => ({ monotonic: () => port.monotonic() / 1000 })],
  ['clock', 'cannot cancel', 'cancels one callback, repeatably', (port) => ({ schedule: (ms, callback) => (port.schedule(ms, callback), () => {}) })],
  ['capabilities', 'caches', 'reads afresh each time', (port) => ({ read: remembered(() => port.read()) })],
  ['lifecycle', 'cannot unsubscribe', 'tells each subscriber of each change, until it unsubscribes', (port) => ({ subscribe: (listener) => (port.subscribe(listener), () => {}) })],
  ['systemAuth', 'passes a cancel', 'asks anew each time: a success, a cancel, a success', (port) => ({ authenticate: (reason) => port.authenticate(reason).then(() => 'success') })],
  ['hostSession', 'stays signed in', 'signs out, repeatably', () => ({ signOut: async () => {} })],
  ['legacyPin', 'accepts anything', 'compares without counting attempts', () => ({ verify: async () => true })],
];

test.each(FAULTS)('the %s contract fails an adapter that %s', async (port, _, promise, replace) => {
  expect(await failures(broken(port, () => ({})))).toEqual([]);
  expect(await failures(broken(port, replace))).toContain(`${port} ${promise}`);
});

test('the refusal contract fails a store that is silent, or that refuses and goes on', async () => {
  const refuse = () => Promise.reject(new Error('Not here.'));
  const store = { refusal: () => 'Not here.', create: refuse, read: refuse, delete: refuse };
  const failuresWith = (change) =>
    failures(testing.refusalContract(() => ({ ...store, ...change }), 'any'));
  expect(await failuresWith({})).toEqual([]);
  for (const change of [
    { refusal: () => null },
    { create: async () => 'success' },
    { read: async () => ({ outcome: 'missing' }) },
  ]) {
    expect(await failuresWith(change)).toHaveLength(1);
  }
});

test('the storage contracts fail stores that forget when opened again', async () => {
  const cases = [
    ...testing.eventStoreContract(() => testing.createFakeDevice().ports.eventStore),
    ...testing.secretStoreContract(() => testing.createFakeDevice().ports.secrets),
  ];
  expect(await failures(cases)).toEqual([
    'eventStore keeps appends and prunes when it is opened again',
    'secrets keeps a value when it is opened again',
  ]);
});

test('the eventStore contract refuses a real log and leaves it whole', async () => {
  const { eventStore } = testing.createFakeDevice().ports;
  const log = [{ seq: 1, body: '{"type":"Installed"}' }];
  await eventStore.append(0, log);
  const results = await testing.runContracts(testing.eventStoreContract(() => eventStore));
  expect([...new Set(results.map(({ failure }) => failure))]).toEqual([
    'Error: This store holds a real log. Give the contract a scratch store of its own.',
  ]);
  expect(await eventStore.read(1, 10)).toEqual(log);
});
