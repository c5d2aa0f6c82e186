import * as z from 'zod/mini';
import type { Link } from './record';
import { asciiBytes, canonicalJson } from './canonical';
import type { Versioned } from './version';

export const EXPORT_FORMAT = 'applock-audit';

/** What the host says of itself. Other names may be added; every value is text. */
export interface ExportContext {
  readonly appVersion?: string;
  readonly system?: string;
  readonly model?: string;
  /** An opaque reference, not a name or an account number. */
  readonly customer?: string;
  readonly [name: string]: string | undefined;
}

export const nonceSchema = () => z.string().check(z.minLength(1), z.maxLength(256));

export const contextSchema = () =>
  z
    .record(
      z.string().check(z.regex(/^[a-zA-Z][\w.-]{0,39}$/)),
      z.optional(z.string().check(z.maxLength(256))),
    )
    .check(z.refine((context) => Object.keys(context).length <= 16));

/** Characters of an unreadable row that an export keeps. */
export const DAMAGED_TEXT_LIMIT = 4_096;

/** The first line. Records follow, one a line, exactly as they are stored. */
export interface HeaderLine extends Versioned {
  readonly kind: 'header';
  readonly format: typeof EXPORT_FORMAT;
  readonly logId: string;
  readonly publicKey: string;
  readonly exportedAt: number;
  /** This install's first sequence number. Records before it came with a backup. */
  readonly firstSeq: number;
  /** The last pruned sequence number, or 0. */
  readonly prunedThrough: number;
  /** What the first record follows. */
  readonly after: Link;
  /** From format 2: a server's proof that the export is fresh, and the host's account of itself. */
  readonly nonce?: string;
  readonly context?: ExportContext;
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

/** `version` is the header's `v`. */
export function signedBytes(
  { through, more, digest }: Omit<SignatureLine, 'signature'>,
  version: number,
) {
  const content = canonicalJson({ kind: 'signature', through, more, digest });
  return asciiBytes(`${EXPORT_FORMAT}-v${version}\n${content}`);
}
