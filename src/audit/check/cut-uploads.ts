import type { RecordSpan } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import type { Findings } from './findings';
import { isSigned, type Piece, type SignedPiece } from './piece';

/**
 * An upload that broke off says nothing against the exports that arrived whole. It is a problem
 * only for the records that none of them holds. Judged last, once every other problem is known.
 */
export function judgeCutUploads(pieces: readonly Piece[], findings: Findings): void {
  const spans = spansOf(pieces.filter(isSigned));
  const otherwiseSound = findings.problem === null;

  for (const piece of pieces.filter(({ ending }) => !ending)) {
    const { file, line, header, lastSeq } = piece;
    const where = header ? `no signature line follows record ${lastSeq}` : 'it ends in its header';
    if (isMadeGood(piece, pieces, spans)) {
      findings.note(
        `${file} is cut short at line ${line}: ${where}. Signed exports hold all that is left of it.`,
      );
      continue;
    }
    findings.doubtSignature('missing');
    const message = `The file is cut short: ${where}.`;
    if (findings.problem?.cause === 'cut') findings.note(`${file} is cut short too: ${where}.`);
    findings.report(piece, { cause: 'cut', seq: null, message });
  }

  if (!otherwiseSound || !findings.problem || spans.length === 0) return;
  const ranges = spans.map(({ firstSeq, lastSeq }) => recordRange(firstSeq, lastSeq));
  findings.note(`Whole exports still vouch for ${ranges.join(' and ')}.`);
  findings.extras = { ...findings.extras, stillSigned: spans };
}

function isMadeGood(piece: Piece, pieces: readonly Piece[], spans: RecordSpan[]): boolean {
  const { header, rows, part, lastSeq } = piece;
  // A header on its own after another export is a stray line.
  if (!header || (rows === 0 && part > 0)) return false;
  const first = header.after.seq + 1;
  const last = Math.max(first, lastSeq);
  const beforeGap = pieces.some((next) => next.gapAfter === lastSeq);
  return !beforeGap && spans.some((span) => span.firstSeq <= first && last <= span.lastSeq);
}

function spansOf(signed: readonly SignedPiece[]): RecordSpan[] {
  const spans: { firstSeq: number; lastSeq: number }[] = [];
  for (const { header, lastSeq, rows } of signed) {
    const open = spans.at(-1);
    if (open && header.after.seq <= open.lastSeq) open.lastSeq = Math.max(open.lastSeq, lastSeq);
    else if (rows > 0) spans.push({ firstSeq: header.after.seq + 1, lastSeq });
  }
  return spans;
}
