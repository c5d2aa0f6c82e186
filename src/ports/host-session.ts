import type { SignOutOrder } from '../domain/vocabulary';

/** The host's own sign-in, which the lock guards. */
export interface HostSession {
  /**
   * Whether any profile is signed in on this device. Asked at launch and on each return.
   * Rejects when that cannot be read. It must not call the lock, or its vault, which waits for it.
   */
  isSignedIn(): Promise<boolean>;
  /**
   * Ends the session of every profile. Resolving confirms it; until then the lock asks again,
   * across crashes, so a repeat must be harmless. Clearing data must spare the lock's own storage.
   * It may call the lock, but must not await `settled()`, which waits for it.
   */
  signOut(order: SignOutOrder): Promise<void>;
  /**
   * Names a session that the lock did not see begin, with the id that `signedIn({ account })` would be
   * given, so that `keepMethod` works for it. Null if that is not known. Asked at launch, while the
   * session has no account. It must not call the lock.
   */
  account?(): Promise<string | null>;
}
