import type * as Keychain from 'react-native-keychain';
import { BIOMETRICS, type Biometrics, type PromptOutcome } from '../../domain/vocabulary';
import type { ProtectedRead, Protection } from '../../ports';
import { proofOf, type ProtectedItems } from '../phone/protected-store';
import { loadKeychain, removeItem, saveItem } from './module';
import { keychainFailure } from './prompt-failure';

async function readItem(
  keychain: typeof Keychain,
  service: string,
  reason: string,
): Promise<ProtectedRead> {
  let item;
  try {
    item = await keychain.getGenericPassword({ service, authenticationPrompt: { title: reason } });
  } catch (error) {
    return { outcome: keychainFailure(error) };
  }
  if (item === false) return { outcome: 'missing' };
  // The native code leaves out a value that it cannot decode.
  if (typeof item.password !== 'string') throw new Error(`"${service}" does not hold text.`);
  return { outcome: 'success', value: item.password };
}

/** iOS adds an item without asking, so reading it back is the one prompt. */
export async function proveWithNewItem(
  keychain: typeof Keychain,
  { service, account, value }: Record<'service' | 'account' | 'value', string>,
  { biometrics, reason }: Protection,
): Promise<PromptOutcome> {
  const { USER_PRESENCE, BIOMETRY_CURRENT_SET } = keychain.ACCESS_CONTROL;
  try {
    await saveItem(keychain, account, value, {
      service,
      accessControl: biometrics === 'any' ? USER_PRESENCE : BIOMETRY_CURRENT_SET,
      accessible: keychain.ACCESSIBLE.WHEN_PASSCODE_SET_THIS_DEVICE_ONLY,
    });
  } catch (error) {
    return keychainFailure(error);
  }
  return proofOf(await readItem(keychain, service, reason), value);
}

/** For iOS only: on Android this module's keys open for five seconds after any unlock. */
export function createKeychainItems(namespace: string): ProtectedItems {
  const keychain = loadKeychain();
  // A read cannot ask for a protection, so the name keeps a weaker item from answering it.
  const serviceOf = (key: string, biometrics: Biometrics) =>
    `${namespace}.v1.protected.${biometrics}.${key}`;

  return {
    async create(key, value, protection) {
      const service = serviceOf(key, protection.biometrics);
      // The native write ignores a failed delete, and would leave an earlier item to be read.
      await removeItem(keychain, service);
      return proveWithNewItem(keychain, { service, account: 'protected', value }, protection);
    },
    read: (key, { biometrics, reason }) => readItem(keychain, serviceOf(key, biometrics), reason),
    async delete(key) {
      for (const biometrics of BIOMETRICS) await removeItem(keychain, serviceOf(key, biometrics));
    },
  };
}
