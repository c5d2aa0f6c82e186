import * as z from 'zod/mini';
import { MODELS, PROMPT_FAILURES } from '../../domain/vocabulary';
import { flag } from '../../format/event-schema';
import type { LegacyPin, Ports, ProtectedRead, ProtectedStore } from '../../ports';
import { undoingLateWrites } from './late-writes';
import { askNow, callsTo, NO_LIMIT, type Limit } from './port-calls';
import type { PortName } from './tokens';

const nothing = z.custom<undefined>();
const secret = z.nullable(z.string());
const rows = z.array(z.object({ seq: z.number(), body: z.string() }));
const appended = z.enum(['appended', 'conflict']);
const deviceFacts = z.object({
  model: z.enum(MODELS),
  sensor: z.enum(['face-id', 'touch-id', 'none']),
  enrolled: flag,
  passcode: flag,
});

// An ordinary launch needs none of these, and building a schema takes time.
const text = () => z.string().check(z.minLength(1));
const lastSeq = () => z.int().check(z.gte(0), z.lte(2 ** 52));
const outcome = () => z.enum(['success', ...PROMPT_FAILURES]);
const upgradeFacts = () => z.object({ eligible: flag, hasPin: flag });
const isKey = (key: unknown) => ArrayBuffer.isView(key) && key.byteLength === 32;
const derivedKey = () => z.object({ key: z.custom<Uint8Array>(isKey), recipe: text() });
const readFailure = () => z.object({ outcome: z.enum([...PROMPT_FAILURES, 'missing']) });
const readSuccess = () => z.object({ outcome: z.literal('success'), value: z.string() });
const protectedRead = () =>
  z.custom<ProtectedRead>((read) =>
    [readSuccess(), readFailure()].some((schema) => z.safeParse(schema, read).success),
  );

const absent = (name: PortName) => () => Promise.reject(new Error(`No ${name} port was given.`));

const NO_LEGACY_PIN: LegacyPin = {
  inspect: () => Promise.resolve({ eligible: false, hasPin: false }),
  verify: absent('legacyPin'),
  erase: () => Promise.resolve(),
};

const NO_PROTECTED_STORE: ProtectedStore = {
  refusal: () => 'Give the lock a protectedStore port, as the phone ports do.',
  create: absent('protectedStore'),
  read: absent('protectedStore'),
  delete: () => Promise.resolve(),
};

const GUARDS: { [Name in PortName]: (port: Ports[Name], limit: Limit) => Ports[Name] } = {
  eventStore(store, limit) {
    const { ask, read } = callsTo('event-store', limit);
    return {
      append: (last, records) => ask(appended, () => store.append(last, records)),
      read: (from, count) => read(rows, () => store.read(from, count)),
      lastSeq: () => read(lastSeq(), () => store.lastSeq()),
      prune: (through) => ask(nothing, () => store.prune(through)),
      setAside: store.setAside && (() => read(nothing, () => store.setAside?.())),
    };
  },
  secrets(port, limit) {
    const { ask, confide } = callsTo('keychain', limit);
    const secrets = undoingLateWrites(port);
    return {
      get: (key) => ask(secret, () => secrets.get(key)),
      set: (key, value) => confide(nothing, () => secrets.set(key, value)),
      delete: (key) => ask(nothing, () => secrets.delete(key)),
      abandon:
        typeof port.abandon === 'function' ? () => ask(nothing, () => port.abandon?.()) : undefined,
    };
  },
  pinHasher(hasher, limit) {
    const { ask, confide } = callsTo('pin-hasher', limit);
    return {
      hash: (pin) => confide(text(), () => hasher.hash(pin)),
      verify: (pin, saved) => confide(flag, () => hasher.verify(pin, saved)),
      deriveKey:
        hasher.deriveKey &&
        ((pin, recipe) => confide(derivedKey(), () => hasher.deriveKey?.(pin, recipe))),
      selfTest: hasher.selfTest && (() => ask(nothing, () => hasher.selfTest?.())),
    };
  },
  legacyPin(port, limit) {
    const { ask, confide } = callsTo('legacy-pin', limit);
    const legacyPin = port ?? NO_LEGACY_PIN;
    return {
      inspect: () => ask(upgradeFacts(), () => legacyPin.inspect()),
      verify: (pin) => confide(flag, () => legacyPin.verify(pin)),
      erase: () => ask(nothing, () => legacyPin.erase()),
    };
  },
  hostSession(host, limit) {
    const { ask } = callsTo('host-session', limit);
    return {
      isSignedIn: () => ask(flag, () => host.isSignedIn()),
      signOut: (order) => ask(nothing, () => host.signOut({ ...order })),
      // A host's session object may well have a plain field of this name.
      account:
        typeof host.account === 'function'
          ? () => ask(z.nullable(text()), () => host.account?.())
          : undefined,
    };
  },
  systemAuth(auth) {
    const { ask } = callsTo('device', NO_LIMIT);
    return { authenticate: (reason) => ask(outcome(), () => auth.authenticate(reason)) };
  },
  protectedStore(port, limit) {
    const { ask, confide } = callsTo('device', NO_LIMIT);
    const store = port ?? NO_PROTECTED_STORE;
    return {
      refusal: (biometrics) => store.refusal(biometrics),
      create: (key, value, how) => confide(outcome(), () => store.create(key, value, how)),
      read: (key, how) => ask(protectedRead(), () => store.read(key, how)),
      delete: (key) => callsTo('keychain', limit).ask(nothing, () => store.delete(key)),
    };
  },
  capabilities(device, limit) {
    const { ask } = callsTo('device', limit);
    return { read: () => ask(deviceFacts, () => device.read()) };
  },
  clock: (clock) => ({
    now: () => wholeMilliseconds(() => clock.now()),
    monotonic: () => wholeMilliseconds(() => clock.monotonic()),
    awake:
      typeof clock.awake === 'function'
        ? () => wholeMilliseconds(() => clock.awake?.() ?? NaN)
        : undefined,
    schedule: (delayMs, callback) => askNow(() => clock.schedule(delayMs, callback)),
  }),
  random: (random) => ({
    bytes: (length) =>
      askNow(
        () => random.bytes(length),
        (bytes) => bytes.length === length,
      ),
  }),
  lifecycle: (lifecycle) => ({
    current: () => askNow(() => lifecycle.current()),
    subscribe: (listener) => askNow(() => lifecycle.subscribe(listener)),
  }),
};

/** Wraps a port, so that it answers as promised and in time, or throws a `Fault`. */
export function guardPort<Name extends PortName>(name: Name, port: unknown, limit: Limit) {
  return GUARDS[name](port as Ports[Name], limit);
}

function wholeMilliseconds(read: () => number): number {
  return askNow(
    () => Math.round(read()),
    (time) => Math.abs(time) <= 2 ** 51,
  );
}
