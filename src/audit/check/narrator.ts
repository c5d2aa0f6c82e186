import type { Known } from '../replay/known';
import { Replay, type ReplayState } from '../replay/replay';
import type { Findings } from './findings';
import type { Row } from './row';

/** `before` holds only for the length of the call. */
export type Observer = (row: Row, before: Known) => void;

export interface NarratorState {
  readonly startedBlind: boolean;
  /** Null for a history that has no record yet. */
  readonly replays: readonly (ReplayState | null)[];
  readonly rehearsal: ReplayState;
}

const REHEARSED = { mayStartMidBatch: true };

/** Replays each record once, within its own history, and tells an observer of it. */
export class Narrator {
  /** Some record followed a stretch that was not seen. */
  startedBlind: boolean;
  private readonly replays: (Replay | null)[];
  /** Follows records that were told already, so that a fork after them starts from what they show. */
  private rehearsal: Replay;

  constructor(
    private readonly findings: Findings,
    private readonly observe: Observer | undefined,
    source: { readonly mayStartMidBatch: boolean },
    saved?: NarratorState,
  ) {
    const [first, ...offshoots] = saved?.replays ?? [];
    this.startedBlind = saved?.startedBlind ?? false;
    this.replays = [
      new Replay(source, first ?? undefined),
      ...offshoots.map((state) => state && new Replay(REHEARSED, state)),
    ];
    this.rehearsal = new Replay(REHEARSED, saved?.rehearsal);
  }

  save(): NarratorState {
    const replays = Array.from(this.replays, (replay) => replay?.save() ?? null);
    return { startedBlind: this.startedBlind, replays, rehearsal: this.rehearsal.save() };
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
    this.rehearsal = new Replay(REHEARSED);
    return replay;
  }
}
