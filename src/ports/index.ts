import type { Clock } from './clock';
import type { DeviceCapabilities } from './device-capabilities';
import type { EventStore, StoredRecord } from './event-store';
import type { HostSession } from './host-session';
import type { LegacyPin } from './legacy-pin';
import type { AppState, Lifecycle } from './lifecycle';
import type { PinHasher } from './pin-hasher';
import type { ProtectedRead, ProtectedStore, Protection } from './protected-store';
import type { Random } from './random';
import type { SecretStore } from './secret-store';
import type { SystemAuth } from './system-auth';

/** A call that does not wait on a person has `portTimeoutMs` to answer. A later answer is ignored. */
export interface Ports {
  readonly eventStore: EventStore;
  readonly secrets: SecretStore;
  readonly systemAuth: SystemAuth;
  readonly capabilities: DeviceCapabilities;
  readonly clock: Clock;
  readonly lifecycle: Lifecycle;
  readonly pinHasher: PinHasher;
  readonly random: Random;
  readonly hostSession: HostSession;
  /** Only for a host that has older versions to upgrade from. */
  readonly legacyPin?: LegacyPin;
  /** Only for the options `vault` and `biometrics: 'current'`. */
  readonly protectedStore?: ProtectedStore;
}

export type {
  AppState,
  Clock,
  DeviceCapabilities,
  EventStore,
  HostSession,
  LegacyPin,
  Lifecycle,
  PinHasher,
  ProtectedRead,
  ProtectedStore,
  Protection,
  Random,
  SecretStore,
  StoredRecord,
  SystemAuth,
};
