import type * as Keychain from 'react-native-keychain';
import type { SecretStore } from '../../ports';
import { messageOf, UNREADABLE } from '../common/native-error';
import { createAbandonableStore } from '../common/numbered-stores';
import { loadKeychain, removeItem, saveItem } from './module';

/** Leads each value, since the Kotlin refuses an empty one. */
const FORMAT = '1:';

/** Both versions give a catch-all code, so only the words tell this from a passing fault. */
const WRONG_KEY = 'Authentication tag verification failed';

/**
 * Some phones are reported to fail that check now and then with the right key:
 * https://github.com/oblador/react-native-keychain/issues/802
 */
const READS_BEFORE_BELIEVING = 3;

/** Android replaces an item in one step, so one slot is enough. */
function itemsOf(keychain: typeof Keychain, serviceOf: (key: string) => string): SecretStore {
  // Left to choose, the module may take a cipher that does not notice a wrong key.
  const storage = keychain.STORAGE_TYPE.AES_GCM_NO_AUTH;

  return {
    async get(key) {
      for (let reads = 0; reads < READS_BEFORE_BELIEVING; reads++) {
        try {
          const item = await keychain.getGenericPassword({ service: serviceOf(key) });
          if (item === false) return null;
          return item.password.startsWith(FORMAT) ? item.password.slice(FORMAT.length) : UNREADABLE;
        } catch (error) {
          if (!messageOf(error).includes(WRONG_KEY)) throw error;
        }
      }
      // A backup restores the item without its keystore key, and no retry brings that back.
      return UNREADABLE;
    },
    set: (key, value) =>
      saveItem(keychain, 'secret', FORMAT + value, { service: serviceOf(key), storage }),
    delete: (key) => removeItem(keychain, serviceOf(key)),
  };
}

/**
 * Each item has a keystore key, which a delete removes. But the Kotlin hides a failure to remove it,
 * and never tries again once the item is gone, so a broken key can hold on to a name for good.
 */
export function createAndroidSecretStore(namespace: string): SecretStore {
  const keychain = loadKeychain();
  const serviceOf = (number: number, key: string) =>
    `${namespace}.v1.${number === 0 ? 'secret' : `secret-${number}`}.${key}`;
  const at = (number: number) => itemsOf(keychain, (key) => serviceOf(number, key));
  return createAbandonableStore({
    at,
    has: (number, key) =>
      at(number)
        .get(key)
        .then(
          (value) => value !== null,
          () => keychain.hasGenericPassword({ service: serviceOf(number, key) }),
        ),
  });
}
