import type { Ports, SystemAuth } from '../../ports';
import { ANDROID_PROOFS } from '../expo/android';
import { createAndroidSecretStore } from '../keychain/android-secret-store';
import { createKeychainCapabilities } from '../keychain/capabilities';
import { createKeychainItems } from '../keychain/protected-items';
import { createKeychainSecretStore } from '../keychain/secret-store';
import { createKeychainSystemAuth } from '../keychain/system-auth';
import { createNativeRandom } from '../phone/crypto';
import { advising } from '../phone/missing-module';
import { checkedNamespace, type PhonePortOptions } from '../phone/options';
import { isAndroid, requirePhone } from '../phone/platform';
import { createPhonePorts, type NativeAdapters } from '../phone/ports';
import { createProtectedStoreOver } from '../phone/protected-store';
import { createOpSqliteEventStore } from './event-store';

export type { PhonePortOptions };

const NO_PROOF = 'On Android a read of react-native-keychain can succeed with no prompt';

const NEEDS_EXPO_PROMPT =
  `${NO_PROOF}, so the lock needs expo-local-authentication, or a systemAuth and capabilities of ` +
  'your own. An app without Expo\'s modules first runs "npx install-expo-modules".';

const IOS: NativeAdapters = {
  toolchain: 'react-native',
  eventStore: createOpSqliteEventStore,
  secrets: createKeychainSecretStore,
  systemAuth: ({ namespace, random }) => createKeychainSystemAuth(namespace, random),
  capabilities: createKeychainCapabilities,
  protectedStore(namespace) {
    const items = () => createKeychainItems(namespace);
    return createProtectedStoreOver({ any: items, current: items });
  },
};

const ANDROID: NativeAdapters = {
  ...IOS,
  secrets: createAndroidSecretStore,
  systemAuth: advising(NEEDS_EXPO_PROMPT, ANDROID_PROOFS.systemAuth),
  capabilities: advising(NEEDS_EXPO_PROMPT, ANDROID_PROOFS.capabilities),
  protectedStore: ANDROID_PROOFS.protectedStore,
};

/** Every port for a bare React Native app on iOS or Android. Touches no storage until the lock starts. */
export function createReactNativePorts(options: PhonePortOptions): Ports {
  return createPhonePorts(options, isAndroid() ? ANDROID : IOS);
}

/** The `systemAuth` port alone, for an Expo app that wants the iOS keychain to enforce the prompt. */
export function createKeychainPrompt(
  options: Pick<PhonePortOptions, 'namespace' | 'random'> = {},
): SystemAuth {
  requirePhone();
  if (isAndroid()) {
    throw new Error(
      `createKeychainPrompt is for iOS only. ${NO_PROOF}: leave systemAuth undefined there, and ` +
        "use biometrics: 'current' for a prompt that the keystore enforces.",
    );
  }
  return createKeychainSystemAuth(
    checkedNamespace(options.namespace),
    options.random ?? createNativeRandom('react-native'),
  );
}
