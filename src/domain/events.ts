import type { Policy } from './policy';
import type {
  ActionSource,
  Biometrics,
  CheckPurpose,
  ExpiryReason,
  Finding,
  KeyLoss,
  LockReason,
  Method,
  Notice,
  Origin,
  PromptOutcome,
  PromptPurpose,
  SignOutReason,
  StepUpOutcome,
} from './vocabulary';

/** A stretch of time as each clock saw it, and the limit that it was held against. */
export interface Timing {
  readonly wallMs: number;
  readonly monotonicMs: number;
  readonly limitMs: number;
}

/**
 * The public key that a credential signs receipts with. It is on the record that makes the credential,
 * or on an older one's next proof, and on the proof of each step-up with details.
 */
interface Signing {
  receiptKey?: string;
}

interface EventFields {
  Installed: { origin: Origin; legacyPin: boolean };
  Launched: unknown;
  Recovered: unknown;
  PolicyAdopted: { policy: Policy };
  IntegrityViolated: { finding: Finding };
  /** `unsentFrom`: the first of these records that no upload had delivered. */
  LogPruned: { throughSeq: number; throughHash: string; unsentFrom?: number };

  UpgradeOffered: { legacyPin: boolean };
  /** `account` is a keyed hash of what the host named. */
  SignedIn: { account?: string };
  /** The host has named the account of a session that had none. */
  SessionNamed: { account: string };
  Unlocked: { proof: 'pin' | 'device' | 'upgrade' };
  Locked: { reason: LockReason; timing: Timing | null };
  AppLeft: unknown;
  Resumed: { timing: Timing };
  TripAllowed: { limitMs: number };
  TripEnded: unknown;
  SessionExpired: { reason: ExpiryReason; timing: Timing | null };
  SignedOut: { reason: SignOutReason; clearData: boolean; keepsMethod: boolean };
  /** Written while the keychain is out of reach. Its batch is finished, and sealed, afterwards. */
  SignOutRequested: { keepMethod: boolean; clearData: boolean };
  RequestSealed: unknown;
  HostSignOutConfirmed: unknown;
  AlertAcknowledged: { alert: Notice };

  /** `backup`: a step-up under `device`, by the backup PIN. */
  AttemptStarted: { purpose: CheckPurpose; attempt: number; limit: number; backup?: true };
  PinVerified: { purpose: CheckPurpose } & Signing;
  AttemptFailed: { purpose: CheckPurpose; attemptsLeft: number; delayMs: number };
  AttemptInterrupted: { purpose: CheckPurpose; attemptsLeft: number; delayMs: number };
  DelayServed: { waitedMs: number };

  DeviceAuthSucceeded: { purpose: PromptPurpose } & Signing;
  DeviceAuthFailed: { purpose: PromptPurpose; outcome: Exclude<PromptOutcome, 'success'> };

  PinReserved: { pinId: number };
  PinRegistered: { pinId: number; length: number; publicKey?: string; backup?: true } & Signing;
  PinRekeyed: { pinId: number; publicKey: string } & Signing;
  PinErased: { pinId: number };
  LegacyPinErased: unknown;
  WeakPinRejected: { by: 'policy' | 'user' };
  MethodSelected: { method: Method; previous: Method | null; keepsPin?: true };
  MethodDropped: { reason: 'other-account' | 'no-vault-key' };

  DeviceKeyReserved: { keyId: number };
  DeviceKeyRegistered: { keyId: number; publicKey: string; biometrics: Biometrics } & Signing;
  DeviceKeyErased: { keyId: number };
  DeviceKeyLost: { cause: KeyLoss };
  /** A vault of format 2 has no public key. */
  VaultReserved: { publicKey?: string; locked?: true };
  VaultCreated: unknown;
  VaultUpgraded: { publicKey: string };
  VaultKeyLost: unknown;
  VaultErased: unknown;

  /** `details`: some were shown. Not even their hash is recorded, since an amount can be guessed. */
  StepUpRequested: { action: string | null; challengeHash?: string; details?: true };
  StepUpEnded: { outcome: StepUpOutcome };
  ActionHeld: { source: ActionSource; acrossSignIn?: true };
  ActionsReleased: { count: number };
  ActionsDropped: { count: number; reason: 'signed-out' | 'restart' };
}

export type EventType = keyof EventFields;

export type LockEvent<Type extends EventType = EventType> = {
  [Each in Type]: Readonly<{ type: Each } & EventFields[Each]>;
}[Type];

/** To spread into an event, which has no field that is undefined. */
export const signing = (receiptKey: string | undefined): Signing =>
  receiptKey ? { receiptKey } : {};
