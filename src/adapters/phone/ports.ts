import type { Clock, Ports, ProtectedStore } from '../../ports';
import { createSystemClock } from '../common/clock';
import { cancelLabelFrom, type CancelLabel } from './cancel-label';
import { createArgon2PinHasher, createNativeRandom } from './crypto';
import { createLifecycle } from './lifecycle';
import type { Toolchain } from './missing-module';
import { checkedNamespace, checkOptions, type PhonePortOptions } from './options';
import { requirePhone } from './platform';

/** What differs by toolchain and platform. Each is called only if it is not swapped. */
export interface NativeAdapters {
  readonly toolchain: Toolchain;
  readonly eventStore: (namespace: string) => Ports['eventStore'];
  readonly secrets: (namespace: string) => Ports['secrets'];
  readonly systemAuth: (needs: {
    namespace: string;
    random: Ports['random'];
    cancelLabel: CancelLabel;
  }) => Ports['systemAuth'];
  readonly capabilities: () => Ports['capabilities'];
  readonly protectedStore: (
    namespace: string,
    capabilities: Ports['capabilities'],
  ) => ProtectedStore;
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
  return { ...createSystemClock(readChecked), awake: () => performance.now() };
}

export function createPhonePorts(options: PhonePortOptions, native: NativeAdapters): Ports {
  checkOptions(options);
  requirePhone();
  const namespace = checkedNamespace(options.namespace);
  const random = options.random ?? createNativeRandom(native.toolchain);
  const clock = options.clock ?? createPhoneClock(options.continuousTime);
  const capabilities = options.capabilities ?? native.capabilities();
  const cancelLabel = cancelLabelFrom(options.cancelLabel);
  return {
    eventStore: options.eventStore ?? native.eventStore(namespace),
    secrets: options.secrets ?? native.secrets(namespace),
    systemAuth: options.systemAuth ?? native.systemAuth({ namespace, random, cancelLabel }),
    capabilities,
    clock,
    lifecycle: options.lifecycle ?? createLifecycle(clock),
    pinHasher: options.pinHasher ?? createArgon2PinHasher(native.toolchain),
    random,
    protectedStore: options.protectedStore ?? native.protectedStore(namespace, capabilities),
    hostSession: options.hostSession,
    ...(options.legacyPin && { legacyPin: options.legacyPin }),
  };
}
