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
  | 'stale'
  | 'repeat';

/** `'bad-upload'`: something was lost, cut, garbled or sent again, and nothing else is wrong. */
export type Suspect = 'fraud' | 'bad-upload';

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

/** Records that no export holds. */
export interface Gap extends RecordSpan {
  /** The device has deleted them, so they will never come. */
  readonly pruned: boolean;
  /** The times of the records on either side, where there are any. */
  readonly previousAt: number | null;
  readonly nextAt: number | null;
}

/** Records that are dated before one that they follow, and so happened later than they say. */
export interface SetBack extends RecordSpan {
  /** The latest time of any record before them. */
  readonly previousAt: number;
  /** The time of the first record after them. Null while the clock is still behind. */
  readonly caughtUpAt: number | null;
}

/** An export that claims to reach the log's end, though one that is dated earlier goes further. */
export interface EarlyEnd {
  readonly lastSeq: number;
  readonly exportedAt: number;
  readonly longerExportedAt: number;
  /** The longer one goes on from this one, so it was made later, with the clock set back. */
  readonly continued: boolean;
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
  /** What to make of a log that is not intact. One sign of fraud outweighs any bad upload. */
  readonly suspect?: Suspect;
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
  /** Where a log ends whose only problem is a gap. Demand it next, to report that gap once. */
  readonly resumeFrom?: RecordLink;
  readonly gaps?: readonly Gap[];
  /** The install's first records, if absent and not among `gaps`. A segment is intact without them. */
  readonly missingStart?: Gap;
  readonly setBack?: readonly SetBack[];
  readonly earlyEnds?: readonly EarlyEnd[];
  /** From the export that reaches furthest, if it has them. */
  readonly nonce?: string;
  readonly context?: ExportContext;
  /** Where uploads were only lost, cut or repeated: the records that whole exports still vouch for. */
  readonly stillSigned?: readonly RecordSpan[];
  readonly branches?: readonly Branch[];
  /** Records of a later release that hold something this one had to ignore. */
  readonly notUnderstood?: number;
}

export interface VerifyOptions {
  /**
   * The signer's Ed25519 key, in hex from `auditPublicKey()` or as PEM; or several, of which any will
   * do. Named but `undefined`, as after a missed look-up, it fits no log. To check no signer, omit it.
   */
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
