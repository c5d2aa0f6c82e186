import type { FakeDevice } from '../../adapters/fake-device';
import type { AppLockOptions } from '../../index';
import type { IntentResult, LogRecord } from '../../internal';
import type { Instant } from '../model/rules';
import type { Loss, Passage, Spoil } from '../scenario';
import type { FaultInjector } from './fault-injector';
import type { Hooks } from './observer';
import type { Storage } from './storage';

/** What came of the current step, apart from the screen. */
export class Effects {
  calls = 0;
  readonly failures: string[] = [];
  readonly records: LogRecord[] = [];
  readonly stepUpAnswers: string[] = [];
  heldActionsRun = 0;
  /** `onError` was told of a session that the lock never saw begin. */
  unknownSession = false;
  intents = 0;
  /** Of the last intent to be called. */
  result: IntentResult | null = null;
  /** Where a change to the log fell. */
  damage: 'all' | 'end' | 'middle' | null = null;
  spoilt: Spoil | null = null;
  lost: Loss | null = null;
  /** The system decides when a prompt has had enough misses, and when its sensor can be used. */
  promptClosed = false;
  sensorRefused = false;
  /** The device itself threw from a prompt: at once, or once it had been passed. */
  promptThrew: 'at once' | 'stuck' | 'when passed' | null = null;
  promptLost = false;
}

/** What a process needs of the harness that it runs in. */
export interface Environment {
  readonly device: FakeDevice;
  readonly storage: Storage;
  readonly faults: FaultInjector;
  readonly options: AppLockOptions;
  readonly now: Instant;
  readonly effects: Effects;
  readonly answers: Set<string>;
  /** The PIN that each of the KDF's recipes was made for. */
  readonly recipes: Map<string, string>;
  readonly gate: ((label: string) => Promise<unknown>) | null;
  emit<Name extends keyof Hooks>(hook: Name, ...args: Parameters<Hooks[Name]>): void;
  pass(how: Passage, ms: number): void;
}
