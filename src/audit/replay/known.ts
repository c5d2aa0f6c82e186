import type { VaultState } from '../../domain/aggregates/vault';
import type { Policy } from '../../domain/policy';
import type { Biometrics, CheckPurpose, Method } from '../../domain/vocabulary';

/** When the user last saved a PIN, or set the device up. */
export interface Made {
  readonly at: number;
  /** The session had a method already. */
  readonly asChange: boolean;
}

export type Session = 'signed-out' | 'locked' | 'open' | 'away';

/**
 * What the records so far establish. A field is absent while they leave it open, as they do after
 * pruning. This is kept apart from the domain's own state, so that a fault there shows up here.
 */
export interface Known {
  readonly policy?: Policy;
  /** Every attempt states the limit, so it can be known when the policy is not. */
  readonly maxAttempts?: number;
  readonly session?: Session;
  readonly hostToConfirm?: boolean;
  readonly tripLimitMs?: number | null;
  /** Whose session it is, or whose method was kept. */
  readonly account?: string | null;
  readonly keptForAccount?: boolean;

  readonly method?: Method | null;
  /** The last method chosen, which outlasts a sign-out. */
  readonly lastChoice?: Method;
  readonly upgrading?: boolean;
  readonly legacyPin?: boolean;
  /** Under `device`, the backup PIN. */
  readonly pin?: { readonly id: number; readonly length: number; readonly keyed: boolean } | null;
  readonly reservedPinId?: number | null;
  /** Whether Unlock Setup could be showing when the last PIN was reserved. */
  readonly reservedOnSetup?: boolean;

  readonly deviceKey?: { readonly id: number; readonly biometrics: Biometrics } | null;
  readonly reservedKeyId?: number | null;
  readonly keyLost?: boolean;
  readonly vault?: VaultState;
  readonly pinMade?: Made;
  readonly deviceMade?: Made;

  readonly spent?: number;
  readonly pending?: CheckPurpose | null;
  readonly delayMs?: number;
  /** What the right PIN was last given for, until the flow that it served ends. */
  readonly provedFor?: CheckPurpose | null;
  readonly missesBeforeProof?: number;
  /** A proof that allows a new key was given, and the app has not been left or locked since. */
  readonly freshProof?: boolean;

  readonly stepUp?: boolean;
  /** The step-up that is waiting. */
  readonly request?: {
    readonly action: string | null;
    readonly challengeHash?: string;
    readonly details?: true;
  };
  readonly lastProof?: 'pin' | 'device';
  /** The receipt key that the last proof released, if it released one. */
  readonly lastReceiptKey?: string;
  readonly heldActions?: number;
  readonly lastAt?: number;
}

/** Every field is there from the start, so that all states share one layout. */
export const unknown = (): Learning =>
  ({
    policy: undefined,
    maxAttempts: undefined,
    session: undefined,
    hostToConfirm: undefined,
    method: undefined,
    lastChoice: undefined,
    upgrading: undefined,
    legacyPin: undefined,
    pin: undefined,
    reservedPinId: undefined,
    spent: undefined,
    pending: undefined,
    delayMs: undefined,
    provedFor: undefined,
    missesBeforeProof: undefined,
    freshProof: undefined,
    stepUp: undefined,
    heldActions: undefined,
    tripLimitMs: undefined,
    account: undefined,
    keptForAccount: undefined,
    reservedOnSetup: undefined,
    deviceKey: undefined,
    reservedKeyId: undefined,
    keyLost: undefined,
    vault: undefined,
    request: undefined,
    lastProof: undefined,
    lastReceiptKey: undefined,
    pinMade: undefined,
    deviceMade: undefined,
    lastAt: undefined,
  }) satisfies Record<keyof Known, undefined>;

export type Learning = { -readonly [Field in keyof Known]: Known[Field] };
