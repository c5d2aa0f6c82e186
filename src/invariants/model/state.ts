import type { FailureReason } from '../../application/api/result';
import type { AlertKind, AppState, Method, PadPurpose, SignOutReason } from '../../index';
import { rulesOf, type Instant } from './rules';
import type { Story } from '../story';

/** Where the user is within a flow. Lost on leaving, on a fault and on a kill. */
export const NO_FLOW = {
  setupOpen: false,
  pad: null as Exclude<PadPurpose, 'unlock'> | null,
  afterOldPin: 'pin' as Method,
  firstEntry: '',
  feedback: null as 'wrong-pin' | 'mismatch' | 'weak-pin' | null,
  alert: null as AlertKind | null,
  prompt: null as 'unlock' | 'enrol' | 'step-up' | null,
  /** The prompt on screen, if there is one, is the one that this flow asked for. */
  promptIsOurs: false,
};

/** All that the process knows and has not stored. */
export const NO_MEMORY = {
  ...NO_FLOW,
  power: 'off' as 'off' | 'unavailable' | 'on',
  launched: false,
  postponed: [] as readonly ('signOut' | 'lockNow')[],
  leftAt: null as Instant | null,
  absences: [] as readonly { from: Instant; to: Instant }[],
  deviceUnchecked: true,
  touchedAt: { wall: 0, awake: 0 },
  delayFrom: null as number | null,
  stepUp: false,
  held: 0,
};

export const NOTHING_STORED = {
  session: 'out' as 'out' | 'locked' | 'open',
  method: null as Method | null,
  pin: null as string | null,
  pinLost: false,
  upgrading: false,
  misses: 0,
  /** An attempt is spent and its result is not stored. */
  guessing: false,
  delayMs: 0,
  notice: null as AlertKind | null,
  order: null as { reason: SignOutReason; clearData: boolean } | null,
};

/** What one action gave the host. */
export const NO_OUTPUT = {
  accepted: null as boolean | null,
  /** Why not, unless it simply does not fit the moment. */
  refusal: null as FailureReason | null,
  orders: [] as readonly string[],
  stepUpAnswers: [] as readonly string[],
  heldActionsRun: 0,
};

export function firstState({ device, options }: Story) {
  const rules = rulesOf(options);
  return {
    ...NOTHING_STORED,
    ...NO_MEMORY,
    ...NO_OUTPUT,
    app: 'active' as AppState,
    now: { wall: 0, awake: 0 } as Instant,
    promptShowing: false,
    hostSignedIn: false,
    sensor: device.sensor ?? 'face-id',
    setPasscode: device.passcode ?? true,
    setEnrolled: device.enrolled ?? true,
    setBiometricPermission: true,
    /** Null while a change in Settings may or may not have been noticed. */
    deviceAuth: null as string | null,
    oldVersion: device.upgradeFrom?.version ?? null,
    oldPin: device.upgradeFrom?.pin ?? null,
    /** What the next launch will find in storage. */
    found: 'nothing' as 'nothing' | 'all' | 'damage' | 'reinstall' | 'restore' | 'garbage',
    rules: rules,
    shippedRules: rules,
    /** The specification does not say what happens from here. */
    undecided: false,
    /** Each state, during this action, in which a kill or a fault could leave storage, if wanted. */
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

export function hasLockScreen({ method }: State): boolean {
  return method === 'pin' || method === 'device';
}
