import { createAppLock } from 'applock-kit';
import { createExpoPorts } from 'applock-kit/expo';
import { storage } from './storage';

const ports = createExpoPorts({
  hostSession: {
    // Asked while the app is locked, when the vault is shut: so it reads a marker, not the token.
    isSignedIn: async () => (await storage.get('account')) !== null,
    // The lock empties the vault, and this app has no other data for `clearData` to erase.
    async signOut() {
      await storage.delete('account');
      if ((await storage.get('account')) !== null) throw new Error('The session is still stored.');
    },
  },
  web: 'no-lock',
});

export const lock = createAppLock(ports, {
  vault: true,
  // The one setting under which Expo's modules can guard the vault's key on both platforms.
  biometrics: 'current',
  backupPin: true,
  onError: console.warn,
});
