/** Far longer than a healthy native call, and far shorter than the lock's deadline for one. */
export const PATIENCE_MS = 2000;

export interface Turn {
  /** Whether a later task has started without waiting for this one. */
  isOvertaken(): boolean;
}

export type Queue = <Result>(task: (turn: Turn) => Promise<Result>) => Promise<Result>;

/**
 * Runs tasks one at a time, in order. A failure reaches only its own caller. A native call may never
 * answer, so a task holds up the next for `PATIENCE_MS` at most, and must be safe to overtake.
 */
export function createQueue(): Queue {
  let tail = Promise.resolve();
  let started = 0;
  return <Result>(task: (turn: Turn) => Promise<Result>) => {
    const earlier = tail;
    let release: () => void;
    tail = new Promise((resolve) => (release = resolve));
    return earlier.then(async () => {
      const place = ++started;
      const timer = setTimeout(release, PATIENCE_MS);
      try {
        return await task({ isOvertaken: () => started > place });
      } finally {
        clearTimeout(timer);
        release();
      }
    });
  };
}
