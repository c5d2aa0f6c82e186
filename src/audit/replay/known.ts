import type { LogRecord } from '../../format/record';
import type { Policy } from '../../domain/policy';
import type { CheckPurpose, Method } from '../../domain/vocabulary';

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

  readonly method?: Method | null;
  /** The last method chosen, which outlasts a sign-out. */
  readonly lastChoice?: Method;
  readonly upgrading?: boolean;
  readonly legacyPin?: boolean;
  readonly pin?: { readonly id: number; readonly length: number } | null;
  readonly reservedPinId?: number | null;

  readonly spent?: number;
  readonly pending?: CheckPurpose | null;
  readonly delayMs?: number;
  /** What the right PIN was last given for, until the flow that it served ends. */
  readonly provedFor?: CheckPurpose | null;
  readonly missesBeforeProof?: number;

  readonly stepUp?: boolean;
  readonly heldActions?: number;
  readonly lastAt?: number;
}

/** Every field is there from the start, so that all states share one layout and copy quickly. */
export const UNKNOWN: Known = {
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
  stepUp: undefined,
  heldActions: undefined,
  lastAt: undefined,
} satisfies Record<keyof Known, undefined>;

const NO_ATTEMPTS = { spent: 0, pending: null, delayMs: 0 } as const;
const NO_METHOD = { method: null, pin: null, upgrading: false } as const;
const FLOW_ENDED = { provedFor: null, reservedPinId: null } as const;

const using = (method: Method) => ({ method, lastChoice: method });

export function learn(known: Known, record: LogRecord): Known {
  const kept = record.type === 'Installed' ? { ...UNKNOWN, lastChoice: known.lastChoice } : known;
  const next = { ...kept };
  next.lastAt = record.at;
  return Object.assign(next, news(known, record));
}

function news(known: Known, record: LogRecord): Known {
  switch (record.type) {
    case 'Installed':
      return {
        ...NO_ATTEMPTS,
        ...NO_METHOD,
        ...FLOW_ENDED,
        session: 'signed-out',
        hostToConfirm: false,
        legacyPin: record.legacyPin,
        stepUp: false,
        heldActions: 0,
      };
    case 'Launched':
    case 'Recovered':
      return FLOW_ENDED;
    case 'PolicyAdopted':
      return { policy: record.policy, maxAttempts: record.policy.maxAttempts };
    case 'UpgradeOffered':
      return { session: 'locked', upgrading: true };
    case 'SignedIn':
      return { ...NO_ATTEMPTS, session: 'open', hostToConfirm: false, upgrading: false };
    case 'Unlocked':
      return { session: 'open', upgrading: false };
    case 'Resumed':
      return { session: 'open' };
    case 'Locked':
      return { ...FLOW_ENDED, session: 'locked', upgrading: false };
    case 'AppLeft':
      return { ...FLOW_ENDED, session: 'away', upgrading: false };
    case 'SignedOut':
      return {
        ...(record.keepsMethod ? {} : NO_METHOD),
        ...FLOW_ENDED,
        session: 'signed-out',
        hostToConfirm: true,
        pending: null,
        delayMs: 0,
        stepUp: false,
        heldActions: 0,
      };
    case 'HostSignOutConfirmed':
      return { hostToConfirm: false };

    case 'AttemptStarted':
      return {
        ...(record.purpose === 'verify-legacy' ? {} : using('pin')),
        ...(record.purpose === 'unlock' ? { session: 'locked' } : {}),
        spent: record.attempt,
        pending: record.purpose,
        maxAttempts: record.limit,
      };
    case 'PinVerified':
      return {
        ...NO_ATTEMPTS,
        provedFor: record.purpose,
        missesBeforeProof: known.spent === undefined ? undefined : known.spent - 1,
      };
    case 'AttemptFailed':
    case 'AttemptInterrupted':
      return { pending: null, delayMs: record.delayMs };
    case 'DelayServed':
      return { delayMs: 0 };
    case 'DeviceAuthSucceeded':
      return ['setup', 'switch'].includes(record.purpose) ? NO_ATTEMPTS : using('device');

    case 'PinReserved':
      return { reservedPinId: record.pinId };
    case 'PinRegistered':
      return { ...FLOW_ENDED, pin: { id: record.pinId, length: record.length } };
    case 'LegacyPinErased':
      return { legacyPin: false };
    case 'MethodSelected':
      return {
        ...FLOW_ENDED,
        ...(record.method === 'pin' ? {} : { pin: null }),
        ...using(record.method),
      };

    case 'StepUpRequested':
      return { stepUp: true };
    case 'StepUpEnded':
      return { stepUp: false };
    case 'ActionHeld':
      return known.heldActions === undefined ? {} : { heldActions: known.heldActions + 1 };
    case 'ActionsReleased':
    case 'ActionsDropped':
      return { heldActions: 0 };
    default:
      return {};
  }
}
