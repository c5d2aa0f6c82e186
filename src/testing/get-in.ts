import type { FakeDevice } from '../adapters/fake-device';
import type { AppLock } from '../index';

/** No policy finds any of its first four to eight digits weak. */
const DIGITS = '48175936';

export const pinFor = (lock: AppLock) => DIGITS.slice(0, lock.getSnapshot().policy.pinLength);

/** Does as a user would at Unlock Setup or a lock screen. Chooses `pin`, else `device`, else `none`. */
export async function getIn(lock: AppLock, device: FakeDevice): Promise<void> {
  const { screen, policy } = lock.getSnapshot();
  if (screen === 'setup') {
    const method = (['pin', 'device'] as const).find((one) => policy.allowedMethods.includes(one));
    await lock.chooseMethod(method ?? 'none');
  }
  if (screen === 'device-lock') await lock.authenticate();
  await lock.settled();
  device.answerPrompt('match');
  await lock.settled();

  // A new PIN is entered twice.
  if (lock.getSnapshot().pinPad) await lock.submitPin(pinFor(lock));
  if (lock.getSnapshot().pinPad) await lock.submitPin(pinFor(lock));
}
