import type { SecretStore } from '../../ports';
import { refusingDeletesWhileLocked } from '../phone/locked-keychain';
import { loadKeychain } from './module';
import { SlottedItem } from './slotted-item';

/** For iOS. Each key has its own queue, so a call that hangs holds up no other key. */
export function createKeychainSecretStore(namespace: string): SecretStore {
  const keychain = loadKeychain();
  const inUse = new Map<string, SlottedItem>();

  function itemOf(key: string): SlottedItem {
    const services = [`${namespace}.v1.a.${key}`, `${namespace}.v1.b.${key}`] as const;
    const item = inUse.get(key) ?? new SlottedItem(keychain, services, () => inUse.delete(key));
    inUse.set(key, item);
    return item;
  }

  return refusingDeletesWhileLocked({
    get: (key) => itemOf(key).get(),
    set: (key, value) => itemOf(key).put(value),
    delete: (key) => itemOf(key).put(null),
  });
}
