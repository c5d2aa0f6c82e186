import { createFakeDevice, type FakeDevice } from '../adapters/fake-device';
import { createAppLock, type AppLock, type AppLockOptions } from '../index';

/** No policy finds any of its first four to eight digits weak. */
const DIGITS = '48175936';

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

  const { allowedMethods, pinLength } = lock.getSnapshot().policy;
  const method = (['pin', 'device'] as const).find((one) => allowedMethods.includes(one));
  await lock.chooseMethod(method ?? 'none');
  await lock.settled();
  device.answerPrompt('match');
  await lock.settled();

  const pin = DIGITS.slice(0, pinLength);
  if (lock.getSnapshot().pinPad) {
    await lock.submitPin(pin);
    await lock.submitPin(pin);
  }
  return { lock, device, pin };
}
