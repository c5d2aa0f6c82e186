import type { Anchor } from '../../application/storage/anchor';
import type { LogRecord } from '../../format/record';
import type { AppState, IntentResult, Snapshot, StepUpResult } from '../../index';
import type { Action } from '../story';

export interface PortCall {
  /** Such as `eventStore.append`. */
  readonly name: string;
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

const PROMPTS = ['systemAuth.authenticate', 'protectedStore.create', 'protectedStore.read'];

/** Guards some invariants from outside the lock, by what crosses its ports and its public API. */
export interface Watcher {
  /** A new process is about to start. */
  launching?(): void;
  acting?(action: Action): void;
  /** In the same tick as the action. */
  acted?(action: Action): void;
  finished?(action: Action, result: IntentResult): void;
  /** A step-up or a held action, as an object of its own that the next two give back. */
  requested?(request: Action): void;
  stepUpAnswered?(request: Action, result: StepUpResult): void;
  heldActionRan?(request: Action): void;
  /** Before the lock hears of it. */
  moved?(state: AppState): void;
  /** Not raised for a call that a fault stops before it is made. */
  calling?(call: PortCall): void;
  /** A comparison answers true or false, and a prompt with its outcome, whatever the port. */
  answered?(call: PortCall, answer: unknown): void;
  failed?(call: string): void;
  /** Random bytes or the KDF have given the lock this key, in hex. */
  keyMade?(key: string): void;
  /** The store has acknowledged `record`. */
  recorded?(record: LogRecord, body: string): void;
  shown?(snapshot: Snapshot): void;
  reported?(error: unknown): void;
  tampered?(): void;
  /** The lock is idle. `anchor` is null unless it is also running and available. */
  settled?(anchor: Anchor | null): void | Promise<void>;
  /** The story is over and the owner is back in. */
  ended?(): Promise<void>;
}
