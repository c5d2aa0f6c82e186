import type { SignOutOrder } from '../../domain/vocabulary';
import { FakeCrypto } from './crypto';
import { FakeHangs } from './hangs';
import { FakeLifecycle } from './lifecycle';
import { FakeLog } from './log';
import type { FakeDeviceOptions } from './options';
import { FakeProtectedItems } from './protected-items';
import { FakeSecurity } from './security';
import { FakeTime } from './time';

/** Everything on the device that outlives the app's process. */
export function createWorld({
  upgradeFrom,
  seed = 0,
  promptPauses = false,
  ...facts
}: FakeDeviceOptions) {
  const time = new FakeTime();
  const android = facts.model === 'android';
  const lifecycle = new FakeLifecycle(!android);
  const defaults = {
    model: 'iphone',
    sensor: android ? 'touch-id' : 'face-id',
    enrolled: true,
    passcode: true,
  } as const;
  const security = new FakeSecurity(
    { ...defaults, ...facts },
    time,
    lifecycle,
    !android || promptPauses,
  );
  return {
    time,
    lifecycle,
    security,
    protectedItems: new FakeProtectedItems(security),
    hangs: new FakeHangs(),
    log: new FakeLog(),
    crypto: new FakeCrypto(seed),
    keychain: { items: new Map<string, string>(), broken: new Set<string>(), locked: false },
    host: {
      hasSession: upgradeFrom !== undefined,
      signOutFails: false,
      signOuts: [] as SignOutOrder[],
      previousVersion: upgradeFrom?.version ?? null,
      legacyPin: upgradeFrom?.pin ?? null,
    },
  };
}

export type World = ReturnType<typeof createWorld>;
