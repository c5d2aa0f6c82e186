import type {
  Anchor,
  AppState,
  IntentResult,
  LogRecord,
  Snapshot,
  StepUpResult,
  UploadResult,
} from '../../internal';
import type { Instant } from '../model/rules';
import type { CallName, Step, StepUp, VaultCall } from '../scenario';

export interface PortCall {
  readonly name: CallName;
  readonly args: readonly unknown[];
  /** It answers after its deadline. */
  late?: boolean;
  /** Its yes is a lie. */
  forged?: boolean;
}

export function isComparison({ name, args }: PortCall): boolean {
  return name.endsWith('.verify') || (name === 'pinHasher.deriveKey' && args[1] !== null);
}

export function isPrompt({ name }: PortCall): boolean {
  return PROMPTS.includes(name);
}

const PROMPTS: CallName[] = [
  'systemAuth.authenticate',
  'protectedStore.create',
  'protectedStore.read',
];

/** What can be seen from outside the lock: all that crosses its ports and its public API. */
export interface Observer {
  /** Each invariant's name, and the sentence that a failure quotes. */
  readonly invariants?: Readonly<Record<string, string>>;
  /** A new process is about to start. */
  launching?(): void;
  /** The step is about to be made. */
  acting?(step: Step): void;
  /** In the same tick as the step. */
  acted?(step: Step): void;
  /** An intent or a call on the vault has resolved. */
  finished?(step: Step, result: IntentResult): void;
  /** An update's `change` has been called with `old`. */
  changing?(step: VaultCall, old: string | null): void;
  /** A step-up or a held action, as an object of its own that the next two give back. */
  requested?(request: Step): void;
  stepUpAnswered?(request: StepUp, result: StepUpResult): void;
  heldActionRan?(request: Step): void;
  /** The host's server has taken a segment of the log. */
  delivered?(text: string): void;
  uploaded?(step: Step, result: UploadResult): void;
  /** Before the lock hears of it. */
  moved?(state: AppState): void;
  /** Not raised for a call that a fault stops before it is made. */
  calling?(call: PortCall): void;
  /** A comparison answers true or false, and a prompt with its outcome, whatever the port. */
  answered?(call: PortCall, answer: unknown): void;
  /** A right PIN is a proof from when it was entered, and a prompt from its answer. */
  proved?(at: Instant, call: PortCall): void;
  /** A port call has thrown or rejected. */
  failed?(call: string): void;
  /** Random bytes or the KDF have given the lock this key, in hex. */
  keyMade?(key: string): void;
  /** The store has acknowledged `record`. */
  recorded?(record: LogRecord, body: string): void;
  shown?(snapshot: Snapshot): void;
  /** Given to `onError`, or thrown by `events()`. */
  reported?(error: unknown): void;
  /** Stored data has been changed behind the lock's back. */
  tampered?(): void;
  /** The lock has thrown, hung or looped, or has kept the owner out. */
  stuck?(detail: string): void;
  /** The owner has tried all that the screens offer, with nothing mended. */
  coped?(): void;
  /** The lock still waits for a call whose deadline has passed. */
  missedDeadline?(call: string): void;
  badCheckpoint?(problem: string): void;
  /** The lock is idle. `anchor` is null unless it is also running and available. */
  settled?(anchor: Anchor | null): void | Promise<void>;
  /** The scenario is over and the owner is back in. */
  ended?(): Promise<void>;
}

export type Hooks = Required<Omit<Observer, 'invariants'>>;
