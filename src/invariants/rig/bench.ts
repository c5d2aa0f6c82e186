import type { FakeDevice } from '../../adapters/fake-device';
import type { AppLockOptions } from '../../index';
import type { Instant } from '../model/rules';
import type { Passage } from '../story';
import type { Faults } from './faults';
import type { Seen } from './seen';
import type { Storage } from './storage';
import type { Invariant } from './violation';
import type { Watcher } from './watcher';

/** What a process needs of the phone that it runs on. */
export interface Bench {
  readonly device: FakeDevice;
  readonly storage: Storage;
  readonly faults: Faults;
  readonly options: AppLockOptions;
  readonly now: Instant;
  readonly seen: Seen;
  readonly answers: Set<string>;
  /** The PIN that each of the KDF's recipes was made for. */
  readonly recipes: Map<string, string>;
  readonly gate: ((label: string) => Promise<unknown>) | null;
  tell(notify: (watcher: Watcher) => unknown): void;
  violate(invariant: Invariant, detail: string): void;
  pass(how: Passage, ms: number): void;
}
