import type { RecordSpan } from '../verdict/verdict';
import type { CoverageState } from './coverage';
import type { Findings } from './findings';
import type { Piece } from './piece';

/**
 * An upload that broke off says nothing against the exports that arrived whole. It is a problem
 * only for the records that none of them holds. Judged last, once every other problem is known.
 */
export function judgeCutUploads(
  cut: readonly Piece[],
  coverage: CoverageState,
  findings: Findings,
): void {
  for (const piece of cut) {
    const { file, line, header, lastSeq } = piece;
    const where = header ? `no signature line follows record ${lastSeq}` : 'it ends in its header';
    if (isMadeGood(piece, coverage)) {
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
}

function isMadeGood({ header, rows, part, lastSeq }: Piece, coverage: CoverageState): boolean {
  // A header on its own after another export is a stray line.
  if (!header || (rows === 0 && part > 0)) return false;
  const first = header.after.seq + 1;
  const last = Math.max(first, lastSeq);
  const holdsIt = (span: RecordSpan) => span.firstSeq <= first && last <= span.lastSeq;
  const beforeGap = coverage.holes.some(({ firstSeq }) => firstSeq === lastSeq + 1);
  return !beforeGap && coverage.signed.some(holdsIt);
}
