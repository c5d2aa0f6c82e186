import * as z from 'zod/mini';
import { MODELS, PROMPT_FAILURES } from '../../domain/vocabulary';
import type { LegacyPin, Ports } from '../../ports';
import { Fault } from '../api/fault';
import type { UnavailableCause } from '../api/snapshot';
import { member } from '../../format/canonical';

/** Ports that answer as promised or throw a `Fault`. */
export type GuardedPorts = Required<Omit<Ports, 'protectedStore'>>;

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

export function guardPorts(ports: Ports): GuardedPorts {
  const { eventStore, secrets, pinHasher, hostSession, clock, legacyPin = NO_LEGACY_PIN } = ports;
  return {
    eventStore: {
      append: (last, records) =>
        ask('event-store', appended, () => eventStore.append(last, records)),
      read: (from, limit) => ask('event-store', rows, () => eventStore.read(from, limit)),
      lastSeq: () => ask('event-store', lastSeq, () => eventStore.lastSeq()),
      prune: (through) => ask('event-store', nothing, () => eventStore.prune(through)),
    },
    secrets: {
      get: (key) => ask('keychain', secret, () => secrets.get(key)),
      set: (key, value) => confide('keychain', nothing, () => secrets.set(key, value)),
      delete: (key) => ask('keychain', nothing, () => secrets.delete(key)),
    },
    pinHasher: {
      hash: (pin) => confide('pin-hasher', verifier, () => pinHasher.hash(pin)),
      verify: (pin, saved) => confide('pin-hasher', flag, () => pinHasher.verify(pin, saved)),
    },
    legacyPin: {
      inspect: () => ask('legacy-pin', upgradeFacts, () => legacyPin.inspect()),
      verify: (pin) => confide('legacy-pin', flag, () => legacyPin.verify(pin)),
      erase: () => ask('legacy-pin', nothing, () => legacyPin.erase()),
    },
    hostSession: {
      isSignedIn: () => ask('host-session', flag, () => hostSession.isSignedIn()),
      signOut: (order) => ask('host-session', nothing, () => hostSession.signOut({ ...order })),
    },
    systemAuth: {
      authenticate: (reason) => ask('device', outcome, () => ports.systemAuth.authenticate(reason)),
    },
    capabilities: { read: () => ask('device', deviceFacts, () => ports.capabilities.read()) },
    clock: {
      now: () => wholeMilliseconds(() => clock.now()),
      monotonic: () => wholeMilliseconds(() => clock.monotonic()),
      schedule: (delayMs, callback) => askNow(() => clock.schedule(delayMs, callback)),
    },
    random: {
      bytes: (length) =>
        askNow(
          () => ports.random.bytes(length),
          (bytes) => bytes.length === length,
        ),
    },
    lifecycle: {
      current: () => askNow(() => ports.lifecycle.current()),
      subscribe: (listener) => askNow(() => ports.lifecycle.subscribe(listener)),
    },
  };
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
