import { createFakeDevice, type FakeDevice } from '../adapters/fake-device';
import { createAppLock, type AppLock, type AppLockOptions } from '../index';
import { getIn, pinFor } from './get-in';

export interface UnlockedLock {
  readonly lock: AppLock;
  readonly device: FakeDevice;
  /** Unlocks it again, unless the options allow no PIN. */
  readonly pin: string;
}

/**
 * The real lock on a fake iPhone: started, signed in and open, for a host's component tests.
 * Its method is `pin` where the options allow that, then `device`, then `none`.
 */
export async function createUnlockedLock(options?: AppLockOptions): Promise<UnlockedLock> {
  const device = createFakeDevice();
  const lock = createAppLock(device.ports, options);
  await lock.start();
  device.signIn();
  await lock.signedIn();
  await getIn(lock, device);
  return { lock, device, pin: pinFor(lock) };
}
