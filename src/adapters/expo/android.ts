import { advising } from '../phone/missing-module';
import type { NativeAdapters } from '../phone/ports';
import { createProtectedStoreOver, refusing } from '../phone/protected-store';
import { createAndroidPrompt } from './android-prompt';
import { createAndroidCapabilities } from './capabilities';
import { createSecureStoreItems } from './protected-items';

const NO_SCREEN_LOCK_KEY =
  "On Android no module ties a key to one prompt that also takes the screen lock, so biometrics: 'any' " +
  "cannot be enforced. Use biometrics: 'current', best with backupPin: true, or give a protectedStore of your own.";

/** Both toolchains prove the owner through Expo's modules on Android. */
export const ANDROID_PROOFS: Pick<
  NativeAdapters,
  'systemAuth' | 'capabilities' | 'protectedStore'
> = {
  systemAuth: ({ cancelLabel }) => createAndroidPrompt(cancelLabel),
  capabilities: createAndroidCapabilities,
  protectedStore: (namespace, capabilities) =>
    createProtectedStoreOver({
      any: refusing(NO_SCREEN_LOCK_KEY),
      current: advising("On Android, biometrics: 'current' needs expo-secure-store.", () =>
        createSecureStoreItems(namespace, capabilities),
      ),
    }),
};
