import type { DeviceCapabilities, ProtectedRead } from '../../ports';
import { messageOf } from '../common/native-error';
import { isAndroid } from '../phone/platform';
import { proofOf, type ProtectedItems, type PromptFailure } from '../phone/protected-store';
import { loadSecureStore } from './modules';
import { deleteChecked } from './secret-store';

// The module has one code for every failure of a prompt, so only its words tell them apart.
// Android's are followed by the system's own, in the user's language.
const FAILURES: readonly (readonly [RegExp, PromptFailure])[] = [
  [/User canceled the operation\./, 'cancelled'],
  [/Authentication failed\. Provided passphrase/, 'failed'],
  [/authenticate the user: (User canceled|Unknown error \(code: 5\))/i, 'cancelled'],
  [/authenticate the user: No device credential/i, 'no-passcode'],
  [
    /authenticate the user: (Lockout|Timeout|Unable to process|Vendor error|No space|No biometrics|No hardware|Hardware)/i,
    'failed',
  ],
];

/** After a prompt that Android lost, the module says this until the process ends. It has no cancel. */
const STUCK = 'Authentication is already in progress';

function failureOf(error: unknown): PromptFailure {
  if (messageOf(error).includes(STUCK)) throw Object.assign(error as Error, { code: 'stuck' });
  const found = FAILURES.find(([words]) => words.test(messageOf(error)));
  if (found) return found[1];
  throw error;
}

/** Bound to the enrolment, with no passcode to fall back on: all that this module can enforce. */
export function createSecureStoreItems(
  namespace: string,
  capabilities: DeviceCapabilities,
): ProtectedItems {
  const store = loadSecureStore();
  // Android keeps one keystore key a service, so a new item never meets one that is invalid.
  const plain = (key: string) => ({
    keychainService: `${namespace}.v1.protected.${key}`,
    keychainAccessible: store.WHEN_UNLOCKED_THIS_DEVICE_ONLY,
  });
  const guarded = (key: string, authenticationPrompt: string) => ({
    ...plain(key),
    keychainAccessible: store.WHEN_PASSCODE_SET_THIS_DEVICE_ONLY,
    requireAuthentication: true,
    authenticationPrompt,
  });

  /**
   * On iOS an unprotected item of the same name is read first, with no prompt. Its service ends in
   * ":no-auth", and naming that in full reaches it alone.
   */
  async function removeShadow(key: string): Promise<void> {
    const shadow = { keychainService: `${plain(key).keychainService}:no-auth` };
    if ((await store.getItemAsync(key, shadow)) !== null) await deleteChecked(store, key, shadow);
  }

  async function remove(key: string): Promise<void> {
    if (isAndroid()) return store.deleteItemAsync(key, plain(key));
    // Before SDK 58 a failed delete is silent, and looking for the item would prompt. A shadow that
    // is deleted along with it answers in its place.
    await store.setItemAsync(key, 'deleted', plain(key));
    return deleteChecked(store, key, plain(key));
  }

  async function read(key: string, reason: string): Promise<ProtectedRead> {
    if (!isAndroid()) await removeShadow(key);
    return store.getItemAsync(key, guarded(key, reason)).then(
      (value) => (value === null ? { outcome: 'missing' } : { outcome: 'success', value }),
      (error: unknown) => ({ outcome: failureOf(error) }),
    );
  }

  return {
    async create(key, value, { reason }) {
      // The module's error would not say so.
      if (!(await capabilities.read()).passcode) return 'no-passcode';
      // iOS would prompt to overwrite.
      await remove(key);
      try {
        await store.setItemAsync(key, value, guarded(key, reason));
      } catch (error) {
        return failureOf(error);
      }
      // Android prompts to write, and iOS only to read.
      return isAndroid() ? 'success' : proofOf(await read(key, reason), value);
    },
    read: (key, { reason }) => read(key, reason),
    delete: remove,
  };
}
