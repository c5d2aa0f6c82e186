import type { ActionSource, Method, StepUpOutcome } from '../../domain/vocabulary';
import type { AuditSegment, EventQuery, LogVerdict, RecordedEvent, SegmentRequest } from './log';
import type { IntentResult } from './result';
import type { Snapshot } from './snapshot';

export interface StepUpResult {
  /** True only for the outcome `'proved'`. */
  readonly proved: boolean;
  /** `'refused'`: the app was not open, or another step-up was waiting. */
  readonly outcome: StepUpOutcome | 'refused';
}

/**
 * Intents never reject. Each resolves once its work is done or waits on a person, and one that does
 * not fit the screen changes nothing and says so. Every function works detached from the object.
 */
export interface AppLock {
  /** Reads storage and decides the first screen. Always counts as a cold launch. */
  readonly start: () => Promise<IntentResult>;
  /** Covers the app and lets go of the lifecycle and timers. */
  readonly stop: () => Promise<IntentResult>;
  /** Tries storage again from the `'unavailable'` screen. */
  readonly retry: () => Promise<IntentResult>;

  /** The host's sign-in succeeded. Counts only on the sign-in screen. */
  readonly signedIn: () => Promise<IntentResult>;
  /** Erases method and PIN, and tells the host to end its session. */
  readonly signOut: () => Promise<IntentResult>;

  readonly chooseMethod: (method: Method) => Promise<IntentResult>;
  readonly submitPin: (pin: string) => Promise<IntentResult>;
  /** Leaves a PIN pad, or Unlock Setup, where the snapshot says it is cancellable. */
  readonly cancel: () => Promise<IntentResult>;
  /** Shows the system prompt again on the device lock screen. */
  readonly authenticate: () => Promise<IntentResult>;

  readonly changePin: () => Promise<IntentResult>;
  readonly switchToDevice: () => Promise<IntentResult>;
  readonly switchToPin: () => Promise<IntentResult>;
  readonly openSetup: () => Promise<IntentResult>;
  readonly confirmAlert: () => Promise<IntentResult>;
  readonly dismissAlert: () => Promise<IntentResult>;

  /** Covers at once and locks. Under `none`, which has no lock screen, a new sign-in follows. */
  readonly lockNow: () => Promise<IntentResult>;
  /** Restarts the idle timeout. Cheap enough to call on every touch. */
  readonly noteActivity: () => void;
  /**
   * Waits for a fresh proof by the current method. `reason` is shown and never recorded;
   * `action`, a slug such as `add-payee`, is recorded and never shown.
   */
  readonly stepUp: (reason: string, options?: { action?: string }) => Promise<StepUpResult>;
  /** Runs `action` once the app is open and uncovered, unless a sign-out or `stop()` comes first. */
  readonly whenUnlocked: (
    action: () => unknown,
    source?: ActionSource,
  ) => Promise<'ran' | 'dropped'>;

  /** Resolves once the lock is idle or waits only on a person, an open system prompt included. */
  readonly settled: () => Promise<void>;
  readonly getSnapshot: () => Snapshot;
  readonly subscribe: (listener: () => void) => () => void;

  /** The recorded events, oldest first. */
  readonly events: (query?: EventQuery) => Promise<RecordedEvent[]>;
  /** Checks every record's hash, link and seal on the device. */
  readonly verifyLog: () => Promise<LogVerdict>;
  /** The whole signed log, as JSON Lines. */
  readonly exportAudit: () => Promise<string>;
  /** The signed records after a cursor, for uploading in parts. */
  readonly exportAuditSegment: (request?: SegmentRequest) => Promise<AuditSegment>;
  /** This install's Ed25519 public key in hex, for the host to register with its backend. */
  readonly auditPublicKey: () => Promise<string>;
}
