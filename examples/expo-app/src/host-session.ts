import type { HostSession } from 'applock-kit';
import { clearCache } from './cache';
import { storage } from './storage';

let signOuts = 0;

/** Gives a check that throws once the present session has ended. */
export function watchSession(): () => void {
  const before = signOuts;
  return () => {
    if (signOuts !== before) throw new Error('The session has ended.');
  };
}

export const hostSession: HostSession = {
  // Asked while the app is locked, when the vault is shut: so it reads a marker, not the token.
  isSignedIn: async () => (await storage.get('account')) !== null,

  // Every sign-out comes through here, whoever began it. The lock empties the vault itself.
  async signOut() {
    signOuts += 1;
    clearCache();
    await storage.delete('account');
    if ((await storage.get('account')) !== null) throw new Error('The session is still stored.');
  },
};
