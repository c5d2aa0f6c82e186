import type * as SecureStore from 'expo-secure-store';
import type { SecretStore } from '../../ports';
import { messageOf, UNREADABLE } from '../common/native-error';
import { createAbandonableStore } from '../common/numbered-stores';
import { refusingDeletesWhileLocked } from '../phone/locked-keychain';
import { isAndroid } from '../phone/platform';
import { loadSecureStore } from './modules';

/** What Android says of an entry whose own text is broken. Its other errors may pass. */
const BROKEN_ENTRY =
  /Could not parse the encrypted JSON|Could not find the encryption scheme|Authentication tag length must/;

/** Android says these only once it has found the entry. */
const FOUND_ENTRY = /Could not decrypt the value|An error occurred when accessing the keystore/;

/** Before SDK 58 the native code on iOS drops the status of its deletes. */
export async function deleteChecked(
  store: typeof SecureStore,
  key: string,
  options: SecureStore.SecureStoreOptions,
): Promise<void> {
  await store.deleteItemAsync(key, options);
  if ((await store.getItemAsync(key, options)) !== null) {
    throw new Error(`The keychain did not delete "${key}".`);
  }
}

function itemsOf(store: typeof SecureStore, keychainService: string): SecretStore {
  const options = {
    keychainService,
    // Not WHEN_PASSCODE_SET: a device without a passcode can still use a PIN.
    keychainAccessible: store.WHEN_UNLOCKED_THIS_DEVICE_ONLY,
  };
  return {
    get: (key) =>
      store.getItemAsync(key, options).catch((error: unknown) => {
        if (BROKEN_ENTRY.test(messageOf(error))) return UNREADABLE;
        throw error;
      }),
    set: (key, value) => store.setItemAsync(key, value, options),
    delete: (key) => deleteChecked(store, key, options),
  };
}

export function createExpoSecretStore(namespace: string): SecretStore {
  const store = loadSecureStore();
  if (!isAndroid()) return refusingDeletesWhileLocked(itemsOf(store, namespace));
  // Android has one keystore key for a whole service, and no call of the module's removes it.
  const at = (number: number) =>
    itemsOf(store, number === 0 ? namespace : `${namespace}.v1.secrets-${number}`);
  return createAbandonableStore({
    at,
    async has(number, key) {
      try {
        const value = await at(number).get(key);
        if (value !== UNREADABLE) return value !== null;
        // A module that says the same of an item that was never written has found nothing.
        return (await at(number).get(`${key}.never-written`)) === null;
      } catch (error) {
        if (FOUND_ENTRY.test(messageOf(error))) return true;
        throw error;
      }
    },
  });
}
