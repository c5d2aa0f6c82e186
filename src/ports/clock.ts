export interface Clock {
  /** Wall time in milliseconds since 1970. The user can move it. */
  now(): number;
  /** Milliseconds that never go back within one process. May stand still while the device sleeps. */
  monotonic(): number;
  /**
   * Only if `monotonic` counts sleep: milliseconds that do not, by which the lock can tell that there
   * was any. Without it, sleep before a late report of a departure is missed.
   */
  awake?(): number;
  /** Calls `callback` once, later, after about `delayMs`. Returns a function that cancels it. */
  schedule(delayMs: number, callback: () => void): () => void;
}
