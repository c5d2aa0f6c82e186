import type { Known } from '../replay/known';
import { Replay } from '../replay/replay';
import type { Findings } from './findings';
import type { Row } from './row';

export interface Step {
  readonly row: Row;
  readonly before: Known;
  readonly after: Known;
}

export type Observer = (step: Step) => void;

/** Replays each record once, within its own history, and tells an observer of it. */
export class Narrator {
  /** Some record followed a stretch that was not seen. */
  startedBlind = false;
  private readonly replays: Replay[];
  /** Follows records that were told already, so that a fork after them starts from what they show. */
  private rehearsal = new Replay({ mayStartMidBatch: true });

  constructor(
    private readonly findings: Findings,
    private readonly observe: Observer | undefined,
    source: { readonly mayStartMidBatch: boolean },
  ) {
    this.replays = [new Replay(source)];
  }

  take(row: Row): void {
    const replay = (this.replays[row.history] ??= this.branchOff());
    const { before, after, flaw, blind } = replay.take(row.record);
    this.findings.count(row);
    if (!row.inherited) {
      this.findings.report(row, flaw);
      this.startedBlind ||= blind;
    }
    this.observe?.({ row, before, after });
  }

  takeAgain({ record }: Row): void {
    this.rehearsal.take(record);
  }

  private branchOff(): Replay {
    const replay = this.rehearsal;
    this.rehearsal = new Replay({ mayStartMidBatch: true });
    return replay;
  }
}
