import type { Ports } from '../../ports';
import { createLegacyPin } from '../../index';
import type { PortCall } from './hangs';
import type { World } from './world';

export interface FakeProcess {
  readonly ports: Required<Ports>;
  readonly end: () => void;
}

const KEY = /^[\w.-]+$/;
const VALUE_LIMIT = 2_048;

/** One run of the app. Once it has ended its ports reject and touch nothing, calls in flight too. */
export function startProcess(world: World, changed: () => void): FakeProcess {
  const { time, lifecycle, security, log, crypto, keychain, protectedItems, hangs, host } = world;
  let alive = true;

  const needLife = () => {
    if (!alive) throw new Error('The process has ended.');
  };
  const live =
    <Args extends unknown[], Result>(
      call: PortCall,
      work: (...args: Args) => Result | Promise<Result>,
    ) =>
    async (...args: Args): Promise<Result> => {
      needLife();
      if (hangs.includes(call)) {
        const released = hangs.wait(call);
        changed();
        await released;
        needLife();
      }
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
  const usable = (key: string) => {
    const all = items(key);
    if (keychain.broken.has(key)) throw new Error('The keystore could not use its key.');
    return all;
  };
  const legacyPin = () => {
    needKeychain();
    return host.legacyPin;
  };
  const nothing = () => undefined;

  const ports: Required<Ports> = {
    eventStore: {
      append: live('eventStore.append', (expectedLastSeq, records) =>
        log.append(expectedLastSeq, records),
      ),
      read: live('eventStore.read', (fromSeq, limit) => log.read(fromSeq, limit)),
      lastSeq: live('eventStore.lastSeq', () => log.lastSeq()),
      prune: live('eventStore.prune', (throughSeq) => log.prune(throughSeq)),
      setAside: live('eventStore.setAside', () => log.putAside()),
    },
    secrets: {
      get: live('secrets.get', (key) => usable(key).get(key) ?? null),
      set: live('secrets.set', (key, value) => {
        if (value.length > VALUE_LIMIT) throw new Error('A keychain value must stay under 2 KB.');
        usable(key).set(key, value);
      }),
      delete: live('secrets.delete', (key) => {
        items(key).delete(key);
        keychain.broken.delete(key);
      }),
    },
    systemAuth: {
      authenticate: live('systemAuth.authenticate', (reason) => security.authenticate(reason)),
    },
    protectedStore: {
      refusal: () => null,
      create: live('protectedStore.create', (key, value, protection) => {
        needKeychain();
        return protectedItems.create(key, value, protection);
      }),
      read: live('protectedStore.read', (key, { reason }) => {
        needKeychain();
        return protectedItems.read(key, reason);
      }),
      delete: live('protectedStore.delete', (key) => {
        needKeychain();
        protectedItems.delete(key);
      }),
    },
    capabilities: { read: live('capabilities.read', () => security.read()) },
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
      hash: live('pinHasher.hash', (pin) => crypto.hash(pin)),
      verify: live('pinHasher.verify', (pin, verifier) => crypto.verify(pin, verifier)),
      deriveKey: live('pinHasher.deriveKey', (pin, recipe) => crypto.deriveKey(pin, recipe)),
    },
    random: { bytes: (length) => crypto.bytes(length) },
    hostSession: {
      isSignedIn: live('hostSession.isSignedIn', () => host.hasSession),
      signOut: live('hostSession.signOut', (order) => {
        if (host.signOutFails) throw new Error('The host could not end its session.');
        host.hasSession = false;
        host.signOuts.push({ ...order });
      }),
    },
    legacyPin: createLegacyPin({
      previousVersion: host.previousVersion,
      hasPin: live('legacyPin.inspect', () => legacyPin() !== null),
      verify: live('legacyPin.verify', (pin) => legacyPin() === pin),
      erase: live('legacyPin.erase', () => {
        needKeychain();
        host.legacyPin = null;
      }),
    }),
  };

  const end = () => {
    alive = false;
    hangs.release();
    security.dismiss();
    protectedItems.endProcess();
    lifecycle.endProcess();
    time.endProcess();
  };
  return { ports, end };
}
