import * as z from 'zod/mini';
import { MODELS, PROMPT_FAILURES } from '../../domain/vocabulary';
import type { LegacyPin, Ports } from '../../ports';
import { Fault } from '../api/fault';
import type { UnavailableCause } from '../api/snapshot';
import type { PortName } from './tokens';
import { member } from '../../format/canonical';

const nothing = z.custom<undefined>();
const flag = z.boolean();
const verifier = z.string().check(z.minLength(1));
const secret = z.nullable(z.string());
const lastSeq = z.int().check(z.gte(0), z.lte(2 ** 52));
const rows = z.array(z.object({ seq: z.number(), body: z.string() }));
const appended = z.enum(['appended', 'conflict']);
const outcome = z.enum(['success', ...PROMPT_FAILURES]);
const upgradeFacts = z.object({ eligible: flag, hasPin: flag });
const deviceFacts = z.object({
  model: z.enum(MODELS),
  sensor: z.enum(['face-id', 'touch-id', 'none']),
  enrolled: flag,
  passcode: flag,
});

const NO_LEGACY_PIN: LegacyPin = {
  inspect: () => Promise.resolve({ eligible: false, hasPin: false }),
  verify: () => Promise.reject(new Error('No legacyPin port was given.')),
  erase: () => Promise.resolve(),
};

type Guards = { [Name in PortName]: (port: Ports[Name]) => Ports[Name] };

const GUARDS: Guards = {
  eventStore: (store) => ({
    append: (last, records) => ask('event-store', appended, () => store.append(last, records)),
    read: (from, limit) => ask('event-store', rows, () => store.read(from, limit)),
    lastSeq: () => ask('event-store', lastSeq, () => store.lastSeq()),
    prune: (through) => ask('event-store', nothing, () => store.prune(through)),
  }),
  secrets: (secrets) => ({
    get: (key) => ask('keychain', secret, () => secrets.get(key)),
    set: (key, value) => confide('keychain', nothing, () => secrets.set(key, value)),
    delete: (key) => ask('keychain', nothing, () => secrets.delete(key)),
  }),
  pinHasher: (hasher) => ({
    hash: (pin) => confide('pin-hasher', verifier, () => hasher.hash(pin)),
    verify: (pin, saved) => confide('pin-hasher', flag, () => hasher.verify(pin, saved)),
  }),
  legacyPin: (legacyPin = NO_LEGACY_PIN) => ({
    inspect: () => ask('legacy-pin', upgradeFacts, () => legacyPin.inspect()),
    verify: (pin) => confide('legacy-pin', flag, () => legacyPin.verify(pin)),
    erase: () => ask('legacy-pin', nothing, () => legacyPin.erase()),
  }),
  hostSession: (host) => ({
    isSignedIn: () => ask('host-session', flag, () => host.isSignedIn()),
    signOut: (order) => ask('host-session', nothing, () => host.signOut({ ...order })),
  }),
  systemAuth: (auth) => ({
    authenticate: (reason) => ask('device', outcome, () => auth.authenticate(reason)),
  }),
  protectedStore: (store) => store,
  capabilities: (device) => ({ read: () => ask('device', deviceFacts, () => device.read()) }),
  clock: (clock) => ({
    now: () => wholeMilliseconds(() => clock.now()),
    monotonic: () => wholeMilliseconds(() => clock.monotonic()),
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

/** Wraps a port, so that it answers as promised or throws a `Fault`. */
export function guardPort<Name extends PortName>(name: Name, port: unknown): Ports[Name] {
  return GUARDS[name](port as Ports[Name]);
}

async function ask<Answer>(
  code: UnavailableCause,
  schema: z.ZodMiniType<Answer>,
  call: () => Promise<unknown>,
): Promise<Answer> {
  try {
    return z.parse(schema, await call());
  } catch (error) {
    throw new Fault(member(error, 'code') === 'newer-format' ? 'newer-format' : code, error);
  }
}

/** For calls that are handed a secret: their own error might quote it, so it is dropped. */
function confide<Answer>(
  code: UnavailableCause,
  schema: z.ZodMiniType<Answer>,
  call: () => Promise<unknown>,
): Promise<Answer> {
  return ask(code, schema, call).catch((fault: unknown) => {
    throw new Fault((fault as Fault).code);
  });
}

function askNow<Answer>(call: () => Answer, isSound?: (answer: Answer) => boolean): Answer {
  try {
    const answer = call();
    if (isSound?.(answer) === false) throw new Error('The port gave an impossible answer.');
    return answer;
  } catch (error) {
    throw new Fault('device', error);
  }
}

function wholeMilliseconds(read: () => number): number {
  return askNow(
    () => Math.round(read()),
    (time) => Math.abs(time) <= 2 ** 51,
  );
}
