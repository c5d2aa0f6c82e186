import type { Ports } from '../../ports';
import { createKeychainItems } from '../keychain/protected-items';
import { advising } from '../phone/missing-module';
import type { PhonePortOptions } from '../phone/options';
import { isAndroid } from '../phone/platform';
import { createPhonePorts, type NativeAdapters } from '../phone/ports';
import { createProtectedStoreOver } from '../phone/protected-store';
import { ANDROID_PROOFS } from './android';
import { createExpoCapabilities } from './capabilities';
import { createExpoEventStore } from './event-store';
import { createSecureStoreItems } from './protected-items';
import { createExpoSecretStore } from './secret-store';
import { createExpoSystemAuth } from './system-auth';

export type { PhonePortOptions };

const NO_PASSCODE_FALLBACK =
  "expo-secure-store cannot fall back on the passcode: use biometrics: 'current', or add " +
  "react-native-keychain for biometrics: 'any'.";

const IOS: NativeAdapters = {
  toolchain: 'expo',
  eventStore: createExpoEventStore,
  secrets: createExpoSecretStore,
  systemAuth: ({ cancelLabel }) => createExpoSystemAuth(cancelLabel),
  capabilities: createExpoCapabilities,
  protectedStore: (namespace, capabilities) =>
    createProtectedStoreOver({
      any: advising(NO_PASSCODE_FALLBACK, () => createKeychainItems(namespace)),
      current: () => createSecureStoreItems(namespace, capabilities),
    }),
};

/** Every port for an Expo app on iOS or Android. Touches no storage until the lock starts. */
export function createExpoPorts(options: PhonePortOptions): Ports {
  return createPhonePorts(options, isAndroid() ? { ...IOS, ...ANDROID_PROOFS } : IOS);
}
