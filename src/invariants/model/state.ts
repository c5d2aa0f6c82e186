import type { FailureReason } from '../../application/api/result';
import type { AlertKind, AppState, Method, PadPurpose, SignOutReason } from '../../index';
import type { PromptTrouble } from '../../domain/vocabulary';
import type { Call, Scenario, Terms } from '../scenario';
import { rulesOf, type Instant } from './rules';

/** A stretch of not being active, which has `left` if it reached the background. */
export interface Absence {
  readonly from: Instant;
  readonly to?: Instant;
  readonly left: boolean;
  /** What the host's tasks allow it, or 0. */
  readonly tripMs: number;
}

/** A running `whileAway`, whose trips share its limit. */
export interface Task {
  /** How many were running when it began. */
  readonly slot: number;
  /** When it began, or its last trip ended. */
  readonly from: Instant;
  readonly limitMs: number;
  readonly leftMs: number;
  readonly away: boolean;
}

/** Where the user is within a flow. Lost on leaving, on a fault and on a kill. */
export const NO_FLOW = {
  setupOpen: false,
  pad: null as PadPurpose | null,
  backupPad: false,
  afterOldPin: 'pin' as Method,
  firstEntry: '',
  feedback: null as 'wrong-pin' | 'mismatch' | 'weak-pin' | null,
  alert: null as AlertKind | null,
  prompt: null as 'unlock' | 'enrol' | 'step-up' | 'verify-current' | 'renew' | null,
  /** The prompt that the PIN on the pad is the proof for. */
  afterPin: null as 'renew' | 'enrol' | null,
  /** A step-up's details are on the screen. */
  details: false,
  /** The last prompt failed, and not by a cancel. */
  trouble: null as PromptTrouble | null,
  renewalOffered: null as Instant | null,
  /** The prompt on screen, if there is one, is the one that this flow asked for. */
  promptIsOurs: false,
};

/** All that the process knows and has not stored. */
export const NO_MEMORY = {
  ...NO_FLOW,
  power: 'off' as 'off' | 'unavailable' | 'on',
  launched: false,
  postponed: [] as readonly Call[],
  /** What the host calls a session that has no account. */
  hostAccount: null as string | null,
  absence: null as Absence | null,
  /** Ended, and not yet judged. */
  absences: [] as readonly Absence[],
  /** This `active` may be false, and then the absence goes on. */
  doubt: null as { absence: Absence; untilAwake: number } | null,
  /** So a lock that is unavailable tries again once the doubt ends. */
  triedInDoubt: false,
  inactiveAt: null as Instant | null,
  /** When a prompt that had paused the app on Android went away. */
  pausedAt: null as Instant | null,
  /** Android dropped the prompt, which the lock will see at this time awake, once it is active. */
  lostPrompt: null as { seenAt: number | null } | null,
  tasks: [] as readonly Task[],
  /** Any sleep since then belongs to the next absence. */
  activeSince: null as Instant | null,
  /** The protection of the item that the prompt makes, if it makes one. */
  promptKind: 'plain' as 'plain' | 'read' | 'any' | 'current',
  deviceUnchecked: true,
  touchedAt: { wall: 0, awake: 0 },
  delayFrom: null as number | null,
  stepUp: null as 'asking' | 'proved' | 'cancelled' | 'failed' | null,
  held: [] as readonly { acrossSignIn: boolean; account: string | null }[],
};

export const NOTHING_STORED = {
  session: 'out' as 'out' | 'locked' | 'open',
  method: null as Method | null,
  pin: null as string | null,
  pinKeyed: false,
  deviceKey: null as 'any' | 'current' | null,
  /** The lock has found its protected item missing. */
  keyLost: false,
  vault: false,
  /** Gone from the keychain, and not missed yet. */
  pinGone: false,
  itemGone: false,
  vaultKeyGone: false,
  account: null as string | null,
  keptForAccount: false,
  tripMs: 0,
  upgrading: false,
  misses: 0,
  /** An attempt is spent and its result is not stored. */
  guessing: false,
  delayMs: 0,
  notice: null as AlertKind | null,
  order: null as { reason: SignOutReason; clearData: boolean } | null,
};

/** What one step gave the host. */
export const NO_OUTPUT = {
  /** Undefined if it may be either. */
  accepted: null as boolean | null | undefined,
  /** Why not, unless it simply does not fit the moment. */
  refusal: null as FailureReason | null | undefined,
  orders: [] as readonly string[],
  stepUpAnswers: [] as readonly string[],
  heldActionsRun: 0,
  unknownSession: false,
  /** A call is queued behind this one, so a check or a save grants nothing. */
  overtaken: false,
  logged: [] as readonly string[],
};

export function firstState({ device, options }: Scenario) {
  const rules = rulesOf(options);
  return {
    ...NOTHING_STORED,
    ...NO_MEMORY,
    ...NO_OUTPUT,
    app: 'active' as AppState,
    now: { wall: 0, awake: 0 } as Instant,
    android: device.model === 'android',
    promptPauses: device.promptPauses === true,
    /** How a prompt ended before it could show. */
    refusedAs: null as 'failed' | 'error' | 'stuck' | null,
    tasksRunning: 0,
    /** After most faults, that depends on the call that failed. */
    startOverOffered: false,
    promptShowing: false,
    hostSignedIn: false,
    /** A sign-out that a store took while it could not be recorded. */
    owed: null as Terms | null,
    adoptsSession: options.adoptSession === true,
    sensor: device.sensor ?? (device.model === 'android' ? 'touch-id' : 'face-id'),
    setPasscode: device.passcode ?? true,
    setEnrolled: device.enrolled ?? true,
    setBiometricPermission: true,
    /** Null while a change in Settings may or may not have been noticed. */
    deviceAuth: null as string | null,
    oldVersion: device.upgradeFrom?.version ?? null,
    oldPin: device.upgradeFrom?.pin ?? null,
    /** What the next launch will find in storage. */
    found: 'nothing' as
      | 'nothing'
      | 'all'
      | 'damage'
      | 'garbage'
      | 'unusable'
      | 'reinstall'
      | 'restore'
      | 'start-over',
    rules,
    shippedRules: rules,
    /** The specification does not say what happens from here. */
    undecided: false,
    /** Each state, during this step, in which a kill or a fault could leave storage, if wanted. */
    stages: null as object[] | null,
  };
}

/** The whole lock and its phone, flat, and changed in place. */
export type State = ReturnType<typeof firstState>;

/** Makes a change that is written to storage, so that a kill or a fault may come just after it. */
export function store(model: State, change: Partial<State>): void {
  Object.assign(model, change);
  model.stages?.push({ ...model, stages: null });
}

export function stagesOf(end: State): State[] {
  return [...((end.stages ?? []) as State[]), end];
}

export function note(model: State, change: Partial<State>): void {
  Object.assign(model, change);
}

/** Expects a record: its type, then the fields that say what was decided. */
export function log(model: State, ...words: (string | number | null)[]): void {
  model.logged = [...model.logged, words.map(String).join(' ')];
}

export function refuse(model: State, reason: FailureReason): false {
  model.refusal = reason;
  return false;
}
