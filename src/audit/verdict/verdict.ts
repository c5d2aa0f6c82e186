import type { ExportContext } from '../../format/export-lines';

export type ProblemCause =
  | 'unreadable'
  | 'edited'
  | 'missing'
  | 'out-of-order'
  | 'out-of-chain'
  | 'impossible'
  | 'cut'
  | 'extended'
  | 'bad-signature'
  | 'wrong-signer'
  | 'gap'
  | 'fork'
  | 'false-pruning'
  | 'stale';

export interface Problem {
  readonly cause: ProblemCause;
  readonly file: string;
  /** Null in a database, and between files. */
  readonly line: number | null;
  /** The first bad record. Null when the fault lies in no one record. */
  readonly seq: number | null;
  readonly message: string;
}

/** A problem, before it is known where in which file it lies. */
export type Flaw = Omit<Problem, 'file' | 'line'>;

/** A place in the chain. */
export interface RecordLink {
  readonly seq: number;
  readonly hash: string;
}

export interface RecordSpan {
  readonly firstSeq: number;
  readonly lastSeq: number;
}

/** One of the histories that follow a fork. */
export interface Branch extends RecordSpan {
  /** Counted from 1, the same whichever order the files came in. */
  readonly branch: number;
  /** The file that holds its first record. */
  readonly file: string;
}

export interface AuditVerdict {
  readonly intact: boolean;
  readonly problem: Problem | null;
  readonly files: readonly string[];
  /** Identifies the install. Null for a database, or when the header is unreadable. */
  readonly logId: string | null;
  readonly publicKey: string | null;
  /** When the export that reaches furthest was made, by the phone's clock. It shows nothing after that. */
  readonly exportedAt: number | null;
  /** `'unsigned'` for a database, whose verdict covers only its chain and the rules. */
  readonly signature: 'valid' | 'invalid' | 'missing' | 'unsigned';
  /** Whether the signer is a key that was given. If not, anyone could have made the log. */
  readonly signerChecked: boolean;
  /** Records read, each counted once however many files hold it. */
  readonly records: number;
  readonly firstSeq: number | null;
  readonly lastSeq: number | null;
  /** Records that came with a backup, which nothing vouches for. */
  readonly unverifiable: number;
  /** The last sequence number that a `LogPruned` record shows to have been pruned, or 0. */
  readonly prunedThrough: number;
  /** What the verdict does not cover, in plain words. */
  readonly notes: readonly string[];
  /** Those of the notes that put an intact log in doubt. */
  readonly warnings?: readonly string[];
  /** Where an intact export ends. Keep it, to demand it as `continuesFrom` of the next. */
  readonly lastRecord?: RecordLink;
  /** From the export that reaches furthest, if it has them. */
  readonly nonce?: string;
  readonly context?: ExportContext;
  /** Where the only problem is a cut upload: the records that whole exports still vouch for. */
  readonly stillSigned?: readonly RecordSpan[];
  readonly branches?: readonly Branch[];
  /** Records of a later release that hold something this one had to ignore. */
  readonly notUnderstood?: number;
}

export interface VerifyOptions {
  /** The signer's Ed25519 key, in hex from `auditPublicKey()` or as PEM; or several, of which any will do. */
  readonly publicKey?: string | readonly string[];
  /** Each install's key by its `logId`, in place of `publicKey`. A key then fits no other log. */
  readonly keys?: ReadonlyMap<string, string>;
  /** The export that reaches furthest must carry this nonce. */
  readonly nonce?: string;
  /** The log must hold this record, or start right after it. */
  readonly continuesFrom?: RecordLink;
}

/** The input is not a log that this release can judge. A damaged log gets a verdict instead. */
export class UnreadableLogError extends Error {
  override readonly name = 'UnreadableLogError';

  constructor(
    readonly code: 'not-a-log' | 'newer-format' | 'different-logs',
    message: string,
  ) {
    super(message);
  }
}
