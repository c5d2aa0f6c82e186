import type { FakeDevice } from '../../adapters/fake-device';
import type { AppLockOptions } from '../../index';
import type { Instant } from '../model/rules';
import type { Passage } from '../scenario';
import type { Effects } from './effects';
import type { FaultInjector } from './fault-injector';
import type { Hooks } from './observer';
import type { Storage } from './storage';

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
