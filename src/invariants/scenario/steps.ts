import type { AppLockOptions, AppState, Details, Method } from '../../index';
import type { CallName, Damage, FaultPlan, Loss, OUTAGES, Spoil } from './faults';

/** Intents that come from a screen, and so show that someone is looking at it. */
export const TAPS = [
  'cancel',
  'authenticate',
  'usePin',
  'changePin',
  'switchToDevice',
  'switchToPin',
  'renewDevice',
  'openSetup',
  'confirmAlert',
  'dismissAlert',
] as const;
export const INTENTS = [
  ...TAPS,
  'start',
  'stop',
  'retry',
  'startOver',
  'signedIn',
  'signOut',
  'lockNow',
] as const;
export type Intent = (typeof INTENTS)[number];

export const SETTINGS = [
  'setPasscode',
  'setEnrolled',
  'setBiometricPermission',
  'setSensorLockedOut',
] as const;
export type Switch = (typeof SETTINGS)[number] | (typeof OUTAGES)[number];

/** What the owner does to the prompt, then the ways in which its port can end it instead. */
export const ANSWERS = [
  'match',
  'mismatch',
  'cancel',
  'failed',
  'error',
  'no-passcode',
  'reject',
  'forged',
] as const;
export type Answer = (typeof ANSWERS)[number];

export const ACCOUNTS = ['first@example.com', 'second@example.com'] as const;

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
  /** What `hostSession.account()` answers in this process. Default: the host has no such call. */
  readonly account?: string;
}

/** The options of `signedIn()` and `signOut()`. */
export interface Terms {
  readonly account?: string;
  readonly keepMethod?: boolean;
  readonly clearData?: boolean;
}

/** What is done in the same tick as a call, before the lock has got to it. */
export type Overtaker = 'cancel' | 'lockNow' | 'signOut' | 'signedIn' | 'trip';

export interface Call {
  readonly do: 'call';
  readonly intent: Intent;
  readonly terms?: Terms;
  readonly then?: Overtaker;
}

export interface Submit {
  readonly do: 'submit';
  readonly text: string;
  /** As a host might by mistake. */
  readonly asNumber?: boolean;
  /** The hasher's `verify` says yes whatever it is given. */
  readonly forged?: boolean;
  readonly then?: Overtaker;
}

export interface Waits {
  /** For the unlock. */
  readonly wait?: boolean;
  /** An update's `change` waits for the step `answerUpdates`. */
  readonly slow?: boolean;
}

export interface VaultCall extends Waits {
  readonly do: 'vault';
  readonly use: 'get' | 'set' | 'delete' | 'update';
  readonly name: string;
  /** What is set, or what an update gives. */
  readonly text?: string;
}

export interface StepUp {
  readonly do: 'stepUp';
  readonly challenge?: string;
  /** These need a challenge, and the vault. */
  readonly details?: Details;
}

/** The smallest command: one call on the lock or the device. */
export type Step =
  | Launch
  | Call
  | VaultCall
  | { readonly do: 'choose'; readonly method: Method }
  | Submit
  | StepUp
  // With `refused`, the host's server takes nothing.
  | { readonly do: 'upload'; readonly refused?: boolean }
  | { readonly do: 'hold'; readonly acrossSignIn?: boolean }
  // Its task runs until `endTasks`.
  | { readonly do: 'whileAway'; readonly limitMs?: number }
  | { readonly do: 'endTasks'; readonly onlyLast?: boolean }
  | { readonly do: 'touch' | 'readLog' | 'backUp' | 'mend' }
  | { readonly do: 'falseActive' | 'answerLate' | 'answerUpdates' }
  | { readonly do: 'host'; readonly signedIn: boolean }
  | { readonly do: 'answer'; readonly answer: Answer }
  | { readonly do: 'move'; readonly to: AppState }
  | { readonly do: 'time'; readonly how: Passage; readonly ms: number }
  | { readonly do: 'set'; readonly control: Switch; readonly on: boolean }
  | { readonly do: 'tamper'; readonly damage: Damage }
  | { readonly do: 'lose'; readonly what: Loss }
  | { readonly do: 'breakProtectedItems' | 'losePrompt' }
  // These two last until `mend`. An item also works again once it has been deleted.
  | { readonly do: 'breakCall'; readonly call: CallName }
  | { readonly do: 'breakKeystore'; readonly items: string }
  | { readonly do: 'arm'; readonly trap: FaultPlan };

/** Its answer may come in a later step. An update may be queued behind a slow one. */
export function mayWait({ use, wait }: VaultCall): boolean {
  return use === 'update' || wait === true;
}

export function actionOf({ details }: StepUp): string {
  return details ? 'payment' : 'add-payee';
}

export function overtakersOf(step: Step): Step[] {
  const then = 'then' in step ? step.then : undefined;
  if (then !== 'trip') return then ? [{ do: 'call', intent: then }] : [];
  return [
    { do: 'move', to: 'background' },
    { do: 'move', to: 'active' },
  ];
}
