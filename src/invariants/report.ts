import type { Outcome } from './runner/runner';

export interface Coverage {
  /** The states that the walk reached: screens, told apart by method, prompt and attempts left. */
  readonly states: number;
  /** Pairs of a state and something done there. The walk ends only when none is left untried. */
  readonly transitions: number;
  /** Each kind of answer that each port call gave, such as `cancelled` or `rejects`. */
  readonly answers: Readonly<Record<string, readonly string[]>>;
  /** The types of event that were recorded. */
  readonly events: readonly string[];
}

export interface CheckReport {
  readonly seed: number;
  /** Random, given, walked and swept. */
  readonly stories: number;
  /** Calls on the lock or the device. */
  readonly steps: number;
  /** Steps whose exact result the reference model predicted. */
  readonly modelledSteps: number;
  readonly faultPoints: number;
  readonly recoveryPoints: number;
  readonly coverage: Coverage;
}

/** Adds up the scenarios of one check. */
export class Tally {
  walked = { states: 0, transitions: 0 };
  readonly counts = { stories: 0, steps: 0, modelledSteps: 0, faultPoints: 0, recoveryPoints: 0 };
  private readonly answers = new Set<string>();
  private readonly events = new Set<string>();

  add({ modelledSteps, answers, trace }: Outcome): void {
    this.counts.stories++;
    this.counts.steps += trace.length;
    this.counts.modelledSteps += modelledSteps;
    for (const answer of answers) this.answers.add(answer);
    for (const { events } of trace) for (const type of events) this.events.add(type);
  }

  report(seed: number): CheckReport {
    const answers: Record<string, string[]> = {};
    for (const [call = '', kind = ''] of [...this.answers].sort().map((each) => each.split(': '))) {
      (answers[call] ??= []).push(kind);
    }
    const coverage = { ...this.walked, answers, events: [...this.events].sort() };
    return { seed, ...this.counts, coverage };
  }
}
