import type { Ports } from '../../ports';
import { createLegacyPin } from '../legacy-pin';
import type { World } from './world';

export interface FakeProcess {
  readonly ports: Required<Omit<Ports, 'protectedStore'>>;
  readonly end: () => void;
}

const KEY = /^[\w.-]+$/;
const VALUE_LIMIT = 2_048;

/** One run of the app. Once it has ended its ports reject and touch nothing, calls in flight too. */
export function startProcess(world: World, changed: () => void): FakeProcess {
  const { time, lifecycle, security, log, crypto, keychain, host } = world;
  let alive = true;

  const needLife = () => {
    if (!alive) throw new Error('The process has ended.');
  };
  const live =
    <Args extends unknown[], Result>(work: (...args: Args) => Result | Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      needLife();
      const working = work(...args);
      changed();
      const result = await working;
      needLife();
      return result;
    };
  const needKeychain = () => {
    if (keychain.locked) throw new Error('User interaction is not allowed.');
  };
  const items = (key: string) => {
    needKeychain();
    if (!KEY.test(key)) throw new Error('A keychain key is letters, digits, "_", "." and "-".');
    return keychain.items;
  };
  const legacyPin = () => {
    needKeychain();
    return host.legacyPin;
  };
  const nothing = () => undefined;

  const ports: Required<Omit<Ports, 'protectedStore'>> = {
    eventStore: {
      append: live((expectedLastSeq, records) => log.append(expectedLastSeq, records)),
      read: live((fromSeq, limit) => log.read(fromSeq, limit)),
      lastSeq: live(() => log.lastSeq()),
      prune: live((throughSeq) => log.prune(throughSeq)),
    },
    secrets: {
      get: live((key) => items(key).get(key) ?? null),
      set: live((key, value) => {
        if (value.length > VALUE_LIMIT) throw new Error('A keychain value must stay under 2 KB.');
        items(key).set(key, value);
      }),
      delete: live((key) => void items(key).delete(key)),
    },
    systemAuth: { authenticate: live((reason) => security.authenticate(reason)) },
    capabilities: { read: live(() => security.read()) },
    clock: {
      now: () => time.now(),
      monotonic: () => time.monotonic(),
      schedule: (delayMs, callback) => (alive ? time.schedule(delayMs, callback) : nothing),
    },
    lifecycle: {
      current: () => (alive ? lifecycle.current() : 'background'),
      subscribe: (listener) => (alive ? lifecycle.subscribe(listener) : nothing),
    },
    pinHasher: {
      hash: live((pin) => crypto.hash(pin)),
      verify: live((pin, verifier) => crypto.verify(pin, verifier)),
    },
    random: { bytes: (length) => crypto.bytes(length) },
    hostSession: {
      isSignedIn: live(() => host.hasSession),
      signOut: live((order) => {
        if (host.signOutFails) throw new Error('The host could not end its session.');
        host.hasSession = false;
        host.signOuts.push({ ...order });
      }),
    },
    legacyPin: createLegacyPin({
      previousVersion: host.previousVersion,
      hasPin: live(() => legacyPin() !== null),
      verify: live((pin) => legacyPin() === pin),
      erase: live(() => {
        needKeychain();
        host.legacyPin = null;
      }),
    }),
  };

  const end = () => {
    alive = false;
    security.dismiss();
    lifecycle.endProcess();
    time.endProcess();
  };
  return { ports, end };
}
