import type { State } from '../model/state';
import type { Met, Strike } from '../rig/faults';
import type { Phone } from '../rig/phone';
import type { Invariant } from '../rig/violation';
import type { Move, Story } from '../story';
import type { Line } from './narrate';

export interface Outcome {
  /** As far as it was played, with the moves that a guide added. */
  readonly story: Story;
  /** Calls on the lock or the device. */
  readonly steps: number;
  /** Those whose result the reference model had to predict. */
  readonly modelledSteps: number;
  readonly strikes: readonly Strike[];
  /** The port calls that went by while the last trap waited. */
  readonly spared: readonly Met[];
  /** Whether a port that had failed for good was called again. */
  readonly calledBrokenPort: boolean;
  /** Such as `systemAuth.authenticate: cancelled`. */
  readonly answers: ReadonlySet<string>;
  readonly lines: readonly Line[];
  readonly hung: boolean;
  readonly failure: { readonly invariant: Invariant; readonly text: string } | null;
}

/** Carries a story on from its last step, choosing by where the model says that the lock is. */
export interface Guide {
  /** Null ends the story. `state` is null once the model has stopped following. */
  next(state: State | null, phone: Phone): readonly Move[] | null;
  /** A short way to the last moves given, which is likely to fail as the long way did. */
  shortcut(): readonly Move[];
}

/** Rejects if the story breaks an invariant. */
export type Play = (story: Story, guide?: Guide) => Promise<Outcome>;
