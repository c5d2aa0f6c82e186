import { useState } from 'react';
import type { AppLock } from '../../../application/api/app-lock';
import type { Screen } from '../../../application/api/snapshot';

export type WayOut = 'retry' | 'signOut' | 'startOver';

export interface Attempt {
  readonly way: WayOut;
  readonly pending: boolean;
  /** Attempts in a row, of any way out, this one included. */
  readonly times: number;
}

/** A way out that hangs or fails leaves the snapshot as it was, so the screens keep count. */
export function useWayOut(lock: AppLock, screen: Screen) {
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  const stillDown = screen === 'unavailable' || screen === 'starting';
  if (attempt && !attempt.pending && !stillDown) setAttempt(null);

  async function take(way: WayOut) {
    const begun = { way, pending: true, times: (attempt?.times ?? 0) + 1 };
    setAttempt(begun);
    await lock[way]();
    setAttempt((latest) => (latest === begun ? { ...begun, pending: false } : latest));
  }
  return [attempt, take] as const;
}
