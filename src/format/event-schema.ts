import * as z from 'zod/mini';
import type { EventType, LockEvent } from '../domain/events';
import * as words from '../domain/vocabulary';
import { policySchema } from './policy-schema';
import type { SchemaReader } from './schema-reader';

export const hex = (bytes: number) => z.string().check(z.regex(RegExp(`^[0-9a-f]{${bytes * 2}}$`)));
export const count = z.int().check(z.gte(0));
export const hash = hex(32);
export const actionSlug = () => z.string().check(z.regex(/^[a-z][a-z0-9.-]{0,39}$/));

export const flag = z.boolean();
const mark = () => z.optional(z.literal(true));
export const method = z.enum(words.METHODS);
export const purpose = z.enum(words.CHECK_PURPOSES);
const promptPurpose = () => z.enum(words.PROMPT_PURPOSES);
const timing = () => z.object({ wallMs: z.int(), monotonicMs: z.int(), limitMs: count });
const signing = () => ({ receiptKey: z.optional(hash) });
const fields = z.object;
const noFields = () => fields({});
const miss = () => fields({ purpose, attemptsLeft: count, delayMs: count });

/** Built on first use: a launch reads one or two types of event, and start-up time matters. */
const BUILDERS: { [Type in EventType]: () => z.ZodMiniType<Omit<LockEvent<Type>, 'type'>> } = {
  Installed: () => fields({ origin: z.enum(words.ORIGINS), legacyPin: flag }),
  Launched: noFields,
  Recovered: noFields,
  PolicyAdopted: () => fields({ policy: policySchema }),
  IntegrityViolated: () => fields({ finding: z.enum(words.FINDINGS) }),
  LogPruned: () => fields({ throughSeq: count, throughHash: hash, unsentFrom: z.optional(count) }),

  UpgradeOffered: () => fields({ legacyPin: flag }),
  SignedIn: () => fields({ account: z.optional(hash) }),
  SessionNamed: () => fields({ account: hash }),
  Unlocked: () => fields({ proof: z.enum(['pin', 'device', 'upgrade']) }),
  Locked: () => fields({ reason: z.enum(words.LOCK_REASONS), timing: z.nullable(timing()) }),
  AppLeft: noFields,
  Resumed: () => fields({ timing: timing() }),
  TripAllowed: () => fields({ limitMs: count }),
  TripEnded: noFields,
  SessionExpired: () =>
    fields({ reason: z.enum(words.EXPIRY_REASONS), timing: z.nullable(timing()) }),
  SignedOut: () =>
    fields({ reason: z.enum(words.SIGN_OUT_REASONS), clearData: flag, keepsMethod: flag }),
  SignOutRequested: () => fields({ keepMethod: flag, clearData: flag }),
  RequestSealed: noFields,
  HostSignOutConfirmed: noFields,
  AlertAcknowledged: () => fields({ alert: z.enum(words.NOTICES) }),

  AttemptStarted: () => fields({ purpose, attempt: count, limit: count, backup: mark() }),
  PinVerified: () => fields({ purpose, ...signing() }),
  AttemptFailed: miss,
  AttemptInterrupted: miss,
  DelayServed: () => fields({ waitedMs: count }),

  DeviceAuthSucceeded: () => fields({ purpose: promptPurpose(), ...signing() }),
  DeviceAuthFailed: () =>
    fields({ purpose: promptPurpose(), outcome: z.enum(words.PROMPT_FAILURES) }),

  PinReserved: () => fields({ pinId: count }),
  PinRegistered: () =>
    fields({
      pinId: count,
      length: count,
      publicKey: z.optional(hash),
      backup: mark(),
      ...signing(),
    }),
  PinRekeyed: () => fields({ pinId: count, publicKey: hash, ...signing() }),
  PinErased: () => fields({ pinId: count }),
  LegacyPinErased: noFields,
  WeakPinRejected: () => fields({ by: z.enum(['policy', 'user']) }),
  MethodSelected: () => fields({ method, previous: z.nullable(method), keepsPin: mark() }),
  MethodDropped: () => fields({ reason: z.enum(['other-account', 'no-vault-key']) }),

  DeviceKeyReserved: () => fields({ keyId: count }),
  DeviceKeyRegistered: () =>
    fields({ keyId: count, publicKey: hash, biometrics: z.enum(words.BIOMETRICS), ...signing() }),
  DeviceKeyErased: () => fields({ keyId: count }),
  DeviceKeyLost: () => fields({ cause: z.enum(words.KEY_LOSSES) }),
  VaultReserved: () => fields({ publicKey: z.optional(hash), locked: mark() }),
  VaultCreated: noFields,
  VaultUpgraded: () => fields({ publicKey: hash }),
  VaultKeyLost: noFields,
  VaultErased: noFields,

  StepUpRequested: () =>
    fields({ action: z.nullable(actionSlug()), challengeHash: z.optional(hash), details: mark() }),
  StepUpEnded: () => fields({ outcome: z.enum(words.STEP_UP_OUTCOMES) }),
  ActionHeld: () => fields({ source: z.enum(words.ACTION_SOURCES), acrossSignIn: mark() }),
  ActionsReleased: () => fields({ count }),
  ActionsDropped: () => fields({ count, reason: z.enum(['signed-out', 'restart']) }),
};

export const EVENT_TYPES = Object.keys(BUILDERS) as EventType[];

const built = new Map<EventType, z.ZodMiniType<object>>();

export function isEventType(type: string): type is EventType {
  return Object.prototype.hasOwnProperty.call(BUILDERS, type);
}

/** The event in `candidate`, less any field that its type does not have. Null if it is not one. */
export function readEvent(
  type: EventType,
  candidate: object,
  read: SchemaReader,
): LockEvent | null {
  let schema = built.get(type);
  if (!schema) built.set(type, (schema = BUILDERS[type]()));
  const known = read(schema, candidate);
  return known ? ({ type, ...known } as LockEvent) : null;
}
