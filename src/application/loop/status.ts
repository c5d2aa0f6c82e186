import type { Fault } from '../api/fault';

/** The loop's own condition, which the view and the effects read. */
export class Status {
  running = false;
  /** Storage is open, and this process has recorded what it made of it. */
  ready = false;
  fault: Fault | null = null;
  /** Calls to `stop()` that are still queued. */
  stopping = 0;
  /** Calls to `lockNow()` or `signOut()` that are still queued. The app is hidden meanwhile. */
  closing = 0;
  /** Calls to `cancel()` that are still queued. */
  cancelling = 0;
  /** A PIN has been submitted and its turn has not ended. */
  submitting = false;
  /** The host's sign-out has been called and has not answered. */
  tellingHost = false;
  /** The reason given to the step-up that is waiting. */
  stepUpReason: string | null = null;
  /** How much of the delay after the last miss this process has waited out. */
  waitedMs = 0;
  /** What was asked for during a fault, to be recorded before the app shows again. */
  readonly owed = new Set<'SignOut' | 'LockNow'>();
}
