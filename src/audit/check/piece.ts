import type { SignatureLine } from '../../format/export-lines';
import type { Header } from '../read/frames';
import type { RecordLink } from '../verdict/verdict';

/** One export, once it has been read. */
export interface Piece {
  readonly file: string;
  /** Its last line. */
  readonly line: number;
  /** Which of its file's exports it is, from 0. */
  readonly part: number;
  readonly header: Header | null;
  readonly ending: SignatureLine | null;
  readonly rows: number;
  readonly lastSeq: number;
  /** Whether it is, line for line, what a key that will do has signed. It may still be unsound. */
  readonly isAsSigned: boolean;
  /** Where its last `LogPruned` cuts the log. */
  readonly pruned: RecordLink | null;
}

export interface SignedPiece extends Piece {
  readonly header: Header;
  readonly ending: SignatureLine;
}

export const isSigned = (piece: Piece): piece is SignedPiece =>
  piece.header !== null && piece.ending !== null;
