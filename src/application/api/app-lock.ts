import type { Credential } from '../../domain/credentials';
import type { ActionSource, Method, StepUpOutcome } from '../../domain/vocabulary';
import type { Details } from '../../format/details';
import type { Challenge } from '../../format/receipt';
import type {
  AuditSegment,
  EventQuery,
  ExportRequest,
  LogVerdict,
  RecordedEvent,
  SegmentRequest,
  UploadOptions,
  UploadResult,
} from './log';
import type { IntentResult } from './result';
import type { Snapshot } from './snapshot';
import type { Vault } from './vault';

export interface SignInOptions {
  /** An opaque id for whoever signed in. It is kept only as a keyed hash. */
  readonly account?: string;
}

export interface SignOutOptions {
  /** Keeps the method and PIN, for a next sign-in that names the same `account` as the last. */
  readonly keepMethod?: boolean;
  /** Tells the host to clear its data too. */
  readonly clearData?: boolean;
}

/** The second form lets it stand as any callback, `onPress` included. */
interface WithOptions<Options, Result = IntentResult> {
  (options?: Options): Promise<Result>;
  (): Promise<Result>;
}

export interface StepUpResult {
  /** True only for the outcome `'proved'`. */
  readonly proved: boolean;
  /** `'refused'`: the app was not open, or another step-up was waiting. */
  readonly outcome: StepUpOutcome | 'refused';
  /** With a `challenge`, once proved: a compact JWS, signed with this install's key or, with `details`, a credential's. */
  readonly receipt?: string;
}

/** What a server registers, to verify this install's log and receipts. */
export interface Enrolment {
  readonly logId: string;
  /** As `auditPublicKey()` gives it. */
  readonly publicKey: string;
  /** The PIN and the device, where each has a key for receipts. That takes the vault. */
  readonly credentials: readonly Credential[];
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
  /** Where the snapshot says `canStartOver`: sets the old log aside, and signs out. */
  readonly startOver: () => Promise<IntentResult>;

  /** The host's sign-in succeeded. Counts only on the sign-in screen. */
  readonly signedIn: WithOptions<SignInOptions>;
  /** Erases method, PIN and vault, and tells the host to end its session. */
  readonly signOut: WithOptions<SignOutOptions>;

  readonly chooseMethod: (method: Method) => Promise<IntentResult>;
  readonly submitPin: (pin: string) => Promise<IntentResult>;
  /** Declines a step-up's details, or leaves a PIN pad or Unlock Setup that is cancellable. */
  readonly cancel: () => Promise<IntentResult>;
  /** Shows the system prompt from the device lock screen, which accepts any details there. */
  readonly authenticate: () => Promise<IntentResult>;
  /** From the device lock screen, or a step-up's prompt, to the backup PIN's pad. */
  readonly usePin: () => Promise<IntentResult>;

  readonly changePin: () => Promise<IntentResult>;
  readonly switchToDevice: () => Promise<IntentResult>;
  /** Where the snapshot says `canRenewDevice`: takes a fresh proof, then sets biometrics up again. */
  readonly renewDevice: () => Promise<IntentResult>;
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
   * `action`, a slug such as `add-payee`, is recorded and never shown. A `challenge` earns a
   * receipt, and only its hash is recorded. `details` are shown before the proof, and signed with a
   * key that only the proof releases; they need a challenge and the vault.
   */
  readonly stepUp: (
    reason: string,
    options?: { action?: string; challenge?: Challenge; details?: Details },
  ) => Promise<StepUpResult>;
  /** Runs `action` once the app is open and uncovered, unless a sign-out or `stop()` comes first. */
  readonly whenUnlocked: (
    action: () => unknown,
    source?: ActionSource,
    options?: { acrossSignIn?: boolean },
  ) => Promise<'ran' | 'dropped'>;
  /**
   * Runs `task` and gives its result. Trips out of the app that begin meanwhile need no new proof,
   * if together they last no longer than `limitMs`: two minutes by default.
   */
  readonly whileAway: <Result>(
    task: () => Result,
    options?: { limitMs?: number },
  ) => Promise<Awaited<Result>>;
  readonly vault: Vault;

  /** Resolves once the lock is idle or waits only on a person, an open system prompt included. */
  readonly settled: () => Promise<void>;
  readonly getSnapshot: () => Snapshot;
  readonly subscribe: (listener: () => void) => () => void;

  /** The recorded events, oldest first. */
  readonly events: (query?: EventQuery) => Promise<RecordedEvent[]>;
  /** Checks every record's hash, link and seal on the device. */
  readonly verifyLog: () => Promise<LogVerdict>;
  /** The whole signed log, as JSON Lines. */
  readonly exportAudit: WithOptions<ExportRequest, string>;
  /** The signed records after a cursor, for uploading in parts. */
  readonly exportAuditSegment: (request?: SegmentRequest) => Promise<AuditSegment>;
  /**
   * Gives `send` each record at least once, in signed segments. `send` must resolve only once the
   * server has the text. Never rejects. From the first call on, pruning waits for the upload.
   */
  readonly uploadAudit: (
    send: (text: string) => unknown,
    options?: UploadOptions,
  ) => Promise<UploadResult>;
  /** This install's Ed25519 public key in hex, for the host to register with its backend. */
  readonly auditPublicKey: () => Promise<string>;
  /** The snapshot's `enrolmentId` tells when this has changed. */
  readonly enrolment: () => Promise<Enrolment>;
}
