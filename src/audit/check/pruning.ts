import type { RecordLink } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import type { Findings } from './findings';
import type { SignedPiece } from './piece';

/** What one export's header says of pruning. */
interface Claim {
  readonly file: string;
  readonly through: number;
  readonly after: RecordLink;
  readonly exportedAt: number;
  readonly more: boolean;
}

export interface PruningState {
  /** How far the `LogPruned` records reach. */
  shown: number;
  refuted: { readonly claim: Claim; readonly why: string } | null;
  /** Claims that reach further than any record so far. */
  unbacked: Claim[];
  /** The last exports that follow each other with no gap. */
  run: { readonly from: number; reached: number; holdsCut: boolean } | null;
  /** The first export of each run, whose start only a `LogPruned` can bear out. */
  readonly runStarts: Claim[];
  /** Cuts at which a later export may yet start. */
  cuts: RecordLink[];
}

const recorded = (seq: number) =>
  seq > 0 ? `the log records pruning through record ${seq}` : 'the log records no pruning';

/**
 * A header says how far the log was pruned, but only a `LogPruned` record shows it: believing the
 * header would let an export leave out any start that it likes.
 */
export class PruningClaims {
  constructor(
    readonly state: PruningState = {
      shown: 0,
      refuted: null,
      unbacked: [],
      run: null,
      runStarts: [],
      cuts: [],
    },
  ) {}

  add({ file, header, ending, pruned, lastSeq }: SignedPiece): void {
    const { state } = this;
    const { prunedThrough: through, after, exportedAt } = header;
    const claim = { file, through, after, exportedAt, more: ending.more };
    const own = pruned?.seq ?? 0;
    // The last cut is recorded after itself, so an export that runs from it to the end holds it.
    const holdsLastCut = !ending.more && (own > 0 || after.seq <= through);
    if (own > through || (holdsLastCut && own !== through)) this.refute(claim, recorded(own));
    if (after.seq < through) this.refute(claim, `the export starts at record ${after.seq + 1}`);

    if (!state.run || after.seq > state.run.reached) {
      state.run = { from: after.seq, reached: lastSeq, holdsCut: false };
      state.runStarts.push(claim);
    }
    state.run.reached = Math.max(state.run.reached, lastSeq);
    state.run.holdsCut ||= pruned !== null;
    if (own > state.shown) state.unbacked = state.unbacked.filter((each) => each.through > own);
    state.shown = Math.max(state.shown, own);
    if (through > state.shown) state.unbacked.push(claim);

    state.cuts = state.cuts.filter(({ seq }) => seq >= after.seq && seq !== pruned?.seq);
    if (pruned) {
      state.cuts.push(pruned);
      for (const start of state.runStarts) this.checkStart(start, pruned);
    }
    for (const cut of state.cuts) this.checkStart(claim, cut);
  }

  judge(findings: Findings): void {
    const { shown, refuted, unbacked } = this.state;
    findings.prunedThrough = shown;
    if (refuted) report(refuted.claim, refuted.why, findings);
    const last = unbacked.at(-1);
    if (!last) return;
    if (this.wouldHoldRecordOf(last)) return report(last, recorded(shown), findings);
    findings.note(
      `A header says that the device pruned ${recordRange(1, last.through)}. The record of that is not in these files, so it is not relied on.`,
    );
  }

  private checkStart(claim: Claim, { seq, hash }: RecordLink): void {
    if (seq === claim.after.seq && hash !== claim.after.hash)
      this.refute(claim, 'the export does not follow the record that the log was pruned through');
  }

  private wouldHoldRecordOf({ through, exportedAt }: Claim): boolean {
    const { run, unbacked } = this.state;
    if (!run || (run.from > through && !run.holdsCut)) return false;
    return unbacked.some(
      (each) =>
        each.after.seq >= run.from &&
        !each.more &&
        each.exportedAt >= exportedAt &&
        each.through >= through,
    );
  }

  private refute(claim: Claim, why: string): void {
    this.state.refuted ??= { claim, why };
  }
}

function report({ file, through }: Claim, why: string, findings: Findings): void {
  const claimed = through > 0 ? recordRange(1, through) : 'nothing';
  const message = `The header says that the device pruned ${claimed}, but ${why}.`;
  findings.report({ file, line: null }, { cause: 'false-pruning', seq: null, message });
}
