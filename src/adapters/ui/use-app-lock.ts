import { createContext, useContext, useSyncExternalStore } from 'react';
import type { AppLock } from '../../application/api/app-lock';
import type { Snapshot } from '../../application/api/snapshot';

export const LockContext = createContext<AppLock | null>(null);

/**
 * The lock and its current snapshot; renders again when that changes. Inside `AppLockGate` the
 * argument can be left out. It does not start the lock.
 */
export function useAppLock(given?: AppLock): { lock: AppLock; snapshot: Snapshot } {
  const provided = useContext(LockContext);
  const lock = given ?? provided;
  if (!lock) {
    throw new Error(
      'No app lock here. Render this inside <AppLockGate>, or call useAppLock(lock).',
    );
  }
  return {
    lock,
    snapshot: useSyncExternalStore(lock.subscribe, lock.getSnapshot, lock.getSnapshot),
  };
}
