import { useEffect, useRef } from 'react';
import type { AppLock } from '../../application/api/app-lock';

/**
 * Starts the lock, and never stops it on unmount: starting again would count as a cold launch.
 * Two locks must not share a log, so one that replaces it (Fast Refresh) waits until it has stopped.
 */
export function useStartedLock(lock: AppLock): void {
  const latest = useRef(lock);
  const stopping = useRef<Promise<unknown> | null>(null);

  useEffect(() => {
    if (latest.current !== lock) {
      stopping.current = Promise.all([stopping.current, latest.current.stop()]);
      latest.current = lock;
    }
    const awaited = stopping.current;
    if (!awaited) return void lock.start();
    void awaited.then(() => (stopping.current === awaited ? lock.start() : null));
  }, [lock]);
}
