import type { Link } from './record';
import { asciiBytes, canonicalJson } from './canonical';

export const EXPORT_FORMAT = 'applock-audit';
export const EXPORT_VERSION = 1;

/** Characters of an unreadable row that an export keeps. */
export const DAMAGED_TEXT_LIMIT = 4_096;

/** The first line. Records follow, one a line, exactly as they are stored. */
export interface HeaderLine {
  readonly kind: 'header';
  readonly format: typeof EXPORT_FORMAT;
  readonly v: typeof EXPORT_VERSION;
  readonly logId: string;
  readonly publicKey: string;
  readonly exportedAt: number;
  /** This install's first sequence number. Records before it came with a backup. */
  readonly firstSeq: number;
  /** The last pruned sequence number, or 0. */
  readonly prunedThrough: number;
  /** What the first record follows. */
  readonly after: Link;
}

/** Stands in for a stored row that is not a record. */
export interface DamagedLine {
  readonly kind: 'damaged';
  readonly seq: number;
  readonly text: string;
}

/** The last line. */
export interface SignatureLine {
  readonly kind: 'signature';
  /** The place that the keychain vouches for. An intact chain ends exactly there. */
  readonly through: Link;
  /** Whether the log went on beyond `through`. */
  readonly more: boolean;
  /** SHA-256 of every line before this one, each in canonical form and followed by a line feed. */
  readonly digest: string;
  readonly signature: string;
}

export function signedBytes({ through, more, digest }: Omit<SignatureLine, 'signature'>) {
  const content = canonicalJson({ kind: 'signature', through, more, digest });
  return asciiBytes(`${EXPORT_FORMAT}-v${EXPORT_VERSION}\n${content}`);
}
