import { createFakeDevice, type FakeDevice, type FakeDeviceOptions } from '../adapters/fake-device';
import type { AppLock, AppLockOptions, Ports } from '../index';
// Not from the public entry, where the host's Jest has put `sharedLock.create` in its place.
import { createAppLock } from '../internal';
import { getIn, pinFor } from './get-in';
import { replaceableLock } from './replaceable-lock';

type HostPorts = Pick<Ports, 'hostSession' | 'legacyPin'>;

/** Puts a host's module-level lock on a fake device, wherever it is imported. */
export interface SharedLock {
  /** Stands in for `createAppLock`. Takes the host's options, session and old PIN, and fakes the rest. */
  readonly create: (ports: HostPorts, options?: AppLockOptions) => AppLock;
  /** A new device with a new lock, not yet started, behind the same object. Subscribers stay. */
  readonly reset: (options?: FakeDeviceOptions) => void;
  /** Passes Unlock Setup or the lock screen. Rejects if the app is not open after that. */
  readonly unlock: () => Promise<void>;
  readonly device: FakeDevice;
  /** The PIN that `unlock` registers and enters. */
  readonly pin: string;
}

let device: FakeDevice | undefined;
let shared: ReturnType<typeof replaceableLock> | undefined;

function createdLock(): AppLock {
  if (shared) return shared.lock;
  throw new Error('No lock was created: mock createAppLock with sharedLock.create, and import it.');
}

export const sharedLock: SharedLock = {
  create({ hostSession, legacyPin }, options) {
    const own = { hostSession, ...(legacyPin && { legacyPin }) };
    shared = replaceableLock(() => createAppLock({ ...sharedLock.device.ports, ...own }, options));
    return shared.lock;
  },
  reset(options) {
    device = createFakeDevice(options);
    shared?.replace();
  },
  async unlock() {
    const lock = createdLock();
    await lock.settled();
    await getIn(lock, sharedLock.device);
    const { screen } = lock.getSnapshot();
    if (screen === 'app') return;
    throw new Error(`The lock is at '${screen}'. Start it and sign in before unlock().`);
  },
  get device() {
    return (device ??= createFakeDevice());
  },
  get pin() {
    return pinFor(createdLock());
  },
};
