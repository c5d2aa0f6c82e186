import type { Clock, Ports } from '../../ports';
import { createSystemClock } from '../common/clock';
import { createArgon2PinHasher, createNativeRandom } from './crypto';
import { createLifecycle } from './lifecycle';
import type { Toolchain } from './missing-module';
import { checkedNamespace, checkOptions, type PhonePortOptions } from './options';
import { requireIos } from './platform';

/** What differs between Expo and bare React Native. Each is called only if it is not swapped. */
interface NativeAdapters {
  readonly toolchain: Toolchain;
  eventStore(namespace: string): Ports['eventStore'];
  secrets(namespace: string): Ports['secrets'];
  systemAuth(namespace: string, random: Ports['random']): Ports['systemAuth'];
  capabilities(): Ports['capabilities'];
}

function createPhoneClock(continuousTime: (() => number) | undefined): Clock {
  if (continuousTime === undefined) return createSystemClock();
  const readChecked = () => {
    const time = typeof continuousTime === 'function' ? continuousTime() : NaN;
    // No absence compares as longer than NaN, so the lock would never expire.
    if (Number.isFinite(time)) return time;
    throw new TypeError('continuousTime must be a function that returns milliseconds at once.');
  };
  readChecked();
  return createSystemClock(readChecked);
}

export function createPhonePorts(options: PhonePortOptions, native: NativeAdapters): Ports {
  checkOptions(options);
  requireIos();
  const namespace = checkedNamespace(options.namespace);
  const random = options.random ?? createNativeRandom(native.toolchain);
  return {
    eventStore: options.eventStore ?? native.eventStore(namespace),
    secrets: options.secrets ?? native.secrets(namespace),
    systemAuth: options.systemAuth ?? native.systemAuth(namespace, random),
    capabilities: options.capabilities ?? native.capabilities(),
    clock: options.clock ?? createPhoneClock(options.continuousTime),
    lifecycle: options.lifecycle ?? createLifecycle(),
    pinHasher: options.pinHasher ?? createArgon2PinHasher(native.toolchain),
    random,
    hostSession: options.hostSession,
    ...(options.legacyPin && { legacyPin: options.legacyPin }),
    ...(options.protectedStore && { protectedStore: options.protectedStore }),
  };
}
