import * as SecureStore from 'expo-secure-store';

const OPTIONS = { keychainAccessible: SecureStore.WHEN_UNLOCKED_THIS_DEVICE_ONLY };

/** For what the app must read while it is locked. Secrets go in the vault. */
export const storage = {
  get: (key: string) => SecureStore.getItemAsync(key, OPTIONS),
  set: (key: string, value: string) => SecureStore.setItemAsync(key, value, OPTIONS),
  delete: (key: string) => SecureStore.deleteItemAsync(key, OPTIONS),
};
