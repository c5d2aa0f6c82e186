import type { LockEvent } from '../events';
import type { Biometrics } from '../vocabulary';

export interface DeviceKey {
  readonly id: number;
  readonly publicKey: string;
  readonly biometrics: Biometrics;
}

/** The protected keychain item whose reading is the prompt, where an option calls for one. */
export interface DeviceKeys {
  readonly current: DeviceKey | null;
  /** The item went missing, so the device proves nothing until it is set up again. */
  readonly lost: boolean;
  /** Items that may exist but are not the key. */
  readonly staleIds: readonly number[];
  readonly lastId: number;
}

export const NO_DEVICE_KEYS: DeviceKeys = { current: null, lost: false, staleIds: [], lastId: 0 };

export function evolveDeviceKeys(keys: DeviceKeys, event: LockEvent): DeviceKeys {
  switch (event.type) {
    case 'DeviceKeyReserved':
      return { ...keys, lastId: event.keyId, staleIds: [...keys.staleIds, event.keyId] };
    case 'DeviceKeyRegistered': {
      const { keyId: id, publicKey, biometrics } = event;
      return { ...forget(retire(keys), id), current: { id, publicKey, biometrics } };
    }
    case 'DeviceKeyErased':
      return forget(keys, event.keyId);
    case 'DeviceKeyLost':
      return { ...retire(keys), lost: true };
    case 'MethodSelected':
      return event.method === 'device' ? { ...keys, lost: false } : retire(keys);
    case 'MethodDropped':
      return retire(keys);
    case 'SignedOut':
      return event.keepsMethod ? keys : retire(keys);
    default:
      return keys;
  }
}

function retire({ current, staleIds, lastId }: DeviceKeys): DeviceKeys {
  const stale = current ? [...staleIds, current.id] : staleIds;
  return { current: null, lost: false, staleIds: stale, lastId };
}

function forget(keys: DeviceKeys, keyId: number): DeviceKeys {
  return { ...keys, staleIds: keys.staleIds.filter((id) => id !== keyId) };
}
