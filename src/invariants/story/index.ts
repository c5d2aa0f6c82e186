import type { AppLockOptions, AppState, Method } from '../../index';
import type { FakeDeviceOptions } from '../../adapters/fake-device';

export const INTENTS = [
  'start',
  'stop',
  'retry',
  'signedIn',
  'signOut',
  'cancel',
  'authenticate',
  'changePin',
  'switchToDevice',
  'switchToPin',
  'openSetup',
  'confirmAlert',
  'dismissAlert',
  'lockNow',
] as const;
export type Intent = (typeof INTENTS)[number];

export const SETTINGS = ['setPasscode', 'setEnrolled', 'setBiometricPermission'] as const;
export const OUTAGES = ['setKeychainLocked', 'setDiskFull', 'setHostSignOutFails'] as const;
export type Switch = (typeof SETTINGS)[number] | (typeof OUTAGES)[number];

/**
 * `fail-after` does the work and then reports an error. `trip` leaves for two days and comes back.
 * `conflict` is the log's answer when something else has written to it.
 */
export const FAULTS = [
  'kill-before',
  'kill-after',
  'fail-for-good',
  'fail-after',
  'fail-once',
  'leave',
  'trip',
  'conflict',
] as const;
export type FaultKind = (typeof FAULTS)[number];

/** Faults in which something else happens during a call, which the model does not follow. */
export const OVERLAPS: readonly FaultKind[] = ['leave', 'trip', 'conflict'];

/** A fault that strikes the `call`th port call from now. `next` starts counting once it has. */
export interface Trap {
  readonly fault: FaultKind;
  readonly call: number;
  readonly next?: Trap;
}

export const DAMAGES = ['edit', 'remove', 'swap', 'cut', 'forge', 'roll-back', 'empty'] as const;

export interface Damage {
  readonly kind: (typeof DAMAGES)[number];
  /** How many records before the last. */
  readonly depth: number;
}

/** What the owner does to the prompt, then the ways in which the system can end it. */
export const ANSWERS = [
  'match',
  'mismatch',
  'cancel',
  'failed',
  'error',
  'no-passcode',
  'reject',
] as const;
export type Answer = (typeof ANSWERS)[number];

/** Stored data that cannot be used as it is. */
export const SPOILS = ['anchor'] as const;
export type Spoil = (typeof SPOILS)[number];

export type Ending = 'kill' | 'reboot' | 'reinstall' | 'restoreToNewDevice';
export type Passage = 'advance' | 'sleep' | 'shiftWallClock';

export interface Launch {
  readonly do: 'launch';
  readonly after: Ending;
  /** An app update brings these. */
  readonly options?: AppLockOptions;
  /** Done to the log while no process runs. */
  readonly damage?: Damage;
  readonly spoil?: Spoil;
  readonly prewarmed?: boolean;
}

/** One call on the lock or the device. */
export type Action =
  | Launch
  | { readonly do: 'call'; readonly intent: Intent }
  | { readonly do: 'choose'; readonly method: Method }
  | { readonly do: 'submit'; readonly text: string }
  | { readonly do: 'stepUp' | 'hold' | 'touch' | 'readLog' | 'backUp' | 'mend' | 'losePin' }
  | { readonly do: 'host'; readonly signedIn: boolean }
  | { readonly do: 'answer'; readonly answer: Answer }
  | { readonly do: 'move'; readonly to: AppState }
  | { readonly do: 'time'; readonly how: Passage; readonly ms: number }
  | { readonly do: 'set'; readonly control: Switch; readonly on: boolean }
  | { readonly do: 'tamper'; readonly damage: Damage }
  | { readonly do: 'arm'; readonly trap: Trap };

export const ENTRIES = ['right', 'right-in-arabic', 'wrong', 'weak', 'short', 'letters'] as const;
export type Entry = (typeof ENTRIES)[number];

/** A time measured from one of the policy's limits, so that stories land on both sides of each. */
export interface Span {
  readonly limit: 'zero' | 'away' | 'grace' | 'idle' | 'delay';
  readonly plusMs: number;
}

/** An action, or a short errand that turns into actions once the screen is known. */
export type Move =
  | Action
  | { readonly do: 'signIn' | 'recover' }
  | { readonly do: 'type' | 'newPin'; readonly entry: Entry }
  | { readonly do: 'guess'; readonly times: number }
  | { readonly do: 'proceed' | 'getIn'; readonly method: Method }
  // Stops every fault, and requires the owner to get back in. Every story ends with it.
  | { readonly do: 'regain'; readonly method: Method }
  | { readonly do: 'wait'; readonly how: Passage; readonly span: Span }
  | { readonly do: 'trip'; readonly how: Passage; readonly span: Span; readonly shiftMs?: number };

/** Moves that do not wait for each other. Each lets the scheduler take `turns` turns first. */
export interface Race {
  readonly do: 'race';
  /** Decides the order in which the scheduler lets port calls and their answers through. */
  readonly seed: number;
  readonly moves: readonly { readonly turns: number; readonly move: Move }[];
}

export type Step = Move | Race;

export const STEP_KINDS = [
  'launch',
  'call',
  'choose',
  'submit',
  'stepUp',
  'hold',
  'touch',
  'readLog',
  'backUp',
  'mend',
  'losePin',
  'host',
  'answer',
  'move',
  'time',
  'set',
  'tamper',
  'arm',
  'signIn',
  'recover',
  'type',
  'newPin',
  'guess',
  'proceed',
  'getIn',
  'regain',
  'wait',
  'trip',
  'race',
] as const satisfies Step['do'][];

/** A phone, the options of its first launch, and what then happens to it. Plain data. */
export interface Story {
  readonly device: FakeDeviceOptions;
  readonly options: AppLockOptions;
  /** Set before the very first launch. */
  readonly trap?: Trap;
  readonly steps: readonly Step[];
}
