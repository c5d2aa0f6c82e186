import type { RecordLink } from '../verdict/verdict';
import { plainTime, recordRange } from '../words/quantities';
import type { Findings } from './findings';
import type { Piece, SignedPiece } from './piece';

/** The export that reaches furthest; of several, the latest. It speaks for the log. */
export function furthestOf(signed: readonly SignedPiece[]): SignedPiece | undefined {
  const lead = (one: SignedPiece, other: SignedPiece) =>
    one.lastSeq - other.lastSeq ||
    Number(other.ending.more) - Number(one.ending.more) ||
    one.header.exportedAt - other.header.exportedAt;
  return [...signed].sort(lead).at(-1);
}

/** A log only grows, so an export that is later and claims to be whole cannot end earlier. */
export function judgeEnds(signed: readonly SignedPiece[], findings: Findings): void {
  const byDate = [...signed].sort(
    (one, other) => one.header.exportedAt - other.header.exportedAt || one.lastSeq - other.lastSeq,
  );
  const dated = ({ file, header }: SignedPiece) => `${file} (${plainTime(header.exportedAt)} UTC)`;
  let longest: SignedPiece | undefined;
  for (const piece of byDate) {
    if (!longest || piece.lastSeq >= longest.lastSeq) longest = piece;
    else if (!piece.ending.more) {
      findings.warn(
        `The later export, ${dated(piece)}, ends at record ${piece.lastSeq}, though ${dated(longest)} reaches record ${longest.lastSeq}: records were withheld, or the clock moved.`,
      );
    }
  }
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
  const fail = (file: string, cause: 'fork' | 'gap' | 'missing', at: number, why: string) => {
    const message = `The log does not continue from record ${seq}: ${why}.`;
    findings.report({ file, line: null }, { cause, seq: at, message });
  };
  const next = pieces.find(({ header }) => header && header.after.seq > seq);
  const end = pieces.reduce((last, piece) => (piece.lastSeq > last.lastSeq ? piece : last));
  if (held.size > 0) fail(first.file, 'fork', seq, 'it has another record there');
  else if (next?.header) {
    fail(next.file, 'gap', seq + 1, `it leaves out ${recordRange(seq + 1, next.header.after.seq)}`);
  } else if (end.lastSeq < seq) {
    fail(end.file, 'missing', end.lastSeq + 1, `it ends at record ${end.lastSeq}`);
  } else fail(first.file, 'fork', seq, 'this install did not write that record');
}
