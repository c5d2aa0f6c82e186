import type { Invariant } from '../checks';
import type { FaultInjector } from '../harness/fault-injector';
import type { Harness } from '../harness/harness';
import type { State } from '../model/state';
import type { Command, Scenario } from '../scenario';
import type { TraceEntry } from './trace';

export interface Outcome {
  /** As far as it ran, with the commands that a generator added. */
  readonly scenario: Scenario;
  /** Steps whose result the model had to predict. */
  readonly modelledSteps: number;
  readonly faults: FaultInjector;
  /** Such as `systemAuth.authenticate: cancelled`. */
  readonly answers: ReadonlySet<string>;
  readonly trace: readonly TraceEntry[];
  readonly hung: boolean;
  readonly failure: { readonly invariant: Invariant; readonly text: string } | null;
}

/** Carries a scenario on from its last command, choosing by where the model says that the lock is. */
export interface CommandGenerator {
  /** Null ends the scenario. `state` is null once the model has stopped following. */
  next(state: State | null, harness: Harness): readonly Command[] | null;
  /** A short way to the last commands given, which is likely to fail as the long way did. */
  shortcut(): readonly Command[];
}

/** Rejects if the scenario breaks an invariant. */
export type Run = (scenario: Scenario, generator?: CommandGenerator) => Promise<Outcome>;
