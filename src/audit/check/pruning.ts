import { recordRange } from '../words/quantities';
import type { Findings } from './findings';
import type { Piece, SignedPiece } from './piece';

/**
 * A header says how far the log was pruned, but only a `LogPruned` record shows it: believing the
 * header would let an export leave out any start that it likes.
 */
export function judgePruning(signed: readonly SignedPiece[], findings: Findings): void {
  const refute = ({ file, header }: SignedPiece, why: string) => {
    const claim = header.prunedThrough > 0 ? recordRange(1, header.prunedThrough) : 'nothing';
    const message = `The header says that the device pruned ${claim}, but ${why}.`;
    findings.report({ file, line: null }, { cause: 'false-pruning', seq: null, message });
  };
  const cuts = new Map(signed.flatMap(({ pruned }) => (pruned ? [[pruned.seq, pruned.hash]] : [])));
  const shown = [...cuts.keys()].reduce((one, other) => Math.max(one, other), 0);
  const recorded = (seq: number) =>
    seq > 0 ? `the log records pruning through record ${seq}` : 'the log records no pruning';
  findings.prunedThrough = shown;

  for (const piece of signed) {
    const { header, ending, pruned } = piece;
    const { prunedThrough: claimed, after } = header;
    const own = pruned?.seq ?? 0;
    // The last cut is recorded after itself, so an export that runs from it to the end holds it.
    const holdsLastCut = !ending.more && (own > 0 || after.seq <= claimed);
    if (own > claimed || (holdsLastCut && own !== claimed)) refute(piece, recorded(own));
    if (after.seq < claimed) refute(piece, `the export starts at record ${after.seq + 1}`);
    if ((cuts.get(after.seq) ?? after.hash) !== after.hash) {
      refute(piece, 'the export does not follow the record that the log was pruned through');
    }
  }

  const unbacked = signed.filter(({ header }) => header.prunedThrough > shown).at(-1);
  if (!unbacked) return;
  const { prunedThrough, exportedAt } = unbacked.header;
  const run = unbrokenEnd(signed);
  const from = run[0]?.header.after.seq ?? Infinity;
  const reachesEnd = run.some(
    ({ ending, header }) =>
      !ending.more && header.exportedAt >= exportedAt && header.prunedThrough >= prunedThrough,
  );
  if (reachesEnd && (from <= prunedThrough || run.some(({ pruned }) => pruned))) {
    refute(unbacked, recorded(shown));
  } else {
    findings.note(
      `A header says that the device pruned ${recordRange(1, prunedThrough)}. The record of that is not in these files, so it is not relied on.`,
    );
  }
}

/** The last exports that follow each other with no gap. */
function unbrokenEnd(signed: readonly SignedPiece[]): SignedPiece[] {
  let [start, reached] = [0, -1];
  for (const [index, { header, lastSeq }] of signed.entries()) {
    if (header.after.seq > reached) start = index;
    reached = Math.max(reached, lastSeq);
  }
  return signed.slice(start);
}

/** Judges the records that no export holds. A cut upload answers for the gap that follows it. */
export function judgeGaps(pieces: readonly Piece[], findings: Findings): void {
  const { prunedThrough } = findings;
  const start = pieces[0]?.header?.after.seq ?? 0;
  if (start > prunedThrough) {
    const absent = recordRange(prunedThrough + 1, start);
    findings.note(`This is a segment of a longer log: it leaves out ${absent}.`);
  }
  for (const { gapAfter, header, file } of pieces) {
    if (gapAfter === null || !header) continue;
    const gap = recordRange(gapAfter + 1, header.after.seq);
    if (header.after.seq <= prunedThrough) {
      findings.note(`The device pruned ${gap}, which none of these files holds.`);
    } else if (!pieces.some((piece) => !piece.ending && piece.lastSeq === gapAfter)) {
      const message = `The segments do not join up: none holds ${gap}.`;
      findings.report({ file, line: null }, { cause: 'gap', seq: gapAfter + 1, message });
    }
  }
}
