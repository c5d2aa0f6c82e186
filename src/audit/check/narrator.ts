import type { Known } from '../replay/known';
import { Replay } from '../replay/replay';
import type { Findings } from './findings';
import type { Row } from './row';

/** `before` holds only for the length of the call. */
export type Observer = (row: Row, before: Known) => void;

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
    const { record, inherited } = row;
    const blind = record !== null && replay.skipTo(record);
    this.findings.count(row);
    this.observe?.(row, replay.known);
    const flaw = record && replay.take(record);
    if (inherited) return;
    this.findings.report(row, flaw);
    this.startedBlind ||= blind;
  }

  takeAgain({ record }: Row): void {
    if (!record) return;
    this.rehearsal.skipTo(record);
    this.rehearsal.take(record);
  }

  private branchOff(): Replay {
    const replay = this.rehearsal;
    this.rehearsal = new Replay({ mayStartMidBatch: true });
    return replay;
  }
}
