import type { ProblemCause, RecordLink } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import type { Findings } from './findings';
import { isSigned, type Piece, type SignedPiece } from './piece';

/** The export that reaches furthest; of several, the latest. It speaks for the log. */
export function furthestOf(signed: readonly SignedPiece[]): SignedPiece | undefined {
  const lead = (one: SignedPiece, other: SignedPiece) =>
    one.lastSeq - other.lastSeq ||
    Number(other.ending.more) - Number(one.ending.more) ||
    one.header.exportedAt - other.header.exportedAt;
  return [...signed].sort(lead).at(-1);
}

/** The nonce shows that an export is fresh, and so says nothing of records beyond that export's end. */
export function judgeNonce(
  signed: readonly SignedPiece[],
  pieces: readonly Piece[],
  findings: Findings,
): void {
  const { nonce } = findings.demands;
  if (nonce === undefined) return;
  const furthest = furthestOf(signed);
  const fresh = furthestOf(signed.filter(({ header }) => header.nonce === nonce));
  if (fresh && fresh.lastSeq === furthest?.lastSeq) return;
  const message = fresh
    ? `The export with the nonce ends at record ${fresh.lastSeq}, and another goes further.`
    : `No signed export carries the nonce that was demanded, so this may be an old one.`;
  const file = (fresh ?? furthest ?? pieces[0])?.file ?? '';
  findings.report({ file, line: null }, { cause: 'stale', seq: null, message });
}

/** `held` are the hashes that the exports give for the record that they must continue from. */
export function judgeContinuation(
  pieces: readonly Piece[],
  held: ReadonlySet<string>,
  findings: Findings,
): void {
  const wanted: RecordLink | undefined = findings.demands.continuesFrom;
  const [first] = pieces;
  if (!wanted || !first || (held.size === 1 && held.has(wanted.hash))) return;
  const { seq } = wanted;
  const fail = (file: string, cause: ProblemCause, at: number | null, why: string) => {
    const message = `The log does not continue from record ${seq}: ${why}.`;
    findings.report({ file, line: null }, { cause, seq: at, message });
  };
  const next = pieces.find(({ header }) => header && header.after.seq > seq);
  const end = pieces.reduce((last, piece) => (piece.lastSeq > last.lastSeq ? piece : last));
  if (held.size > 0) fail(first.file, 'fork', seq, 'it has another record there');
  else if (next?.header) {
    fail(next.file, 'gap', seq + 1, `it leaves out ${recordRange(seq + 1, next.header.after.seq)}`);
  } else if (end.lastSeq < seq) {
    const ends = `it ends at record ${end.lastSeq}`;
    if (pieces.every(isSigned)) fail(end.file, 'repeat', null, `${ends}, so it brings nothing new`);
    else fail(end.file, 'cut', null, `${ends}, and is cut short`);
  } else fail(first.file, 'fork', seq, 'this install did not write that record');
}
