import * as z from 'zod/mini';
import type { HeaderLine } from '../../format/export-lines';
import { readSettings } from '../../application/boundary/arguments';
import type { AuditVerdict, Flaw, Problem, VerifyOptions } from '../verdict';
import { counted } from '../words/quantities';
import type { Row } from './row';

type Place = Pick<Problem, 'file' | 'line'>;

/** Gathers what the checks of one log find, and makes the verdict of it. */
export class Findings {
  signature: AuditVerdict['signature'] = 'valid';
  prunedThrough = 0;
  exportedAt: number | null = null;
  header: HeaderLine | null = null;
  /** Null when no key was given. */
  readonly pinnedKeys: readonly string[] | null;
  private problem: Problem | null = null;
  private readonly notes: string[] = [];
  private readonly tally = { records: 0, unverifiable: 0 };
  private firstSeq: number | null = null;
  private lastSeq: number | null = null;
  private firstViolation: number | null = null;

  constructor(options: VerifyOptions) {
    this.pinnedKeys = readKeys(options);
  }

  /** The first problem stands, unless records before it turn out not to be the lock's. */
  report({ file, line }: Place, flaw: Flaw | null): void {
    if (!flaw) return;
    const earlier = flaw.cause === 'extended' && (flaw.seq ?? Infinity) < (this.problem?.seq ?? 0);
    if (!this.problem || earlier) this.problem = { ...flaw, file, line };
  }

  note(text: string): void {
    this.notes.push(text);
  }

  count({ seq, record, inherited }: Row): void {
    this.tally.records++;
    this.firstSeq ??= seq;
    this.lastSeq = seq;
    if (inherited) this.tally.unverifiable++;
    else if (record?.type === 'IntegrityViolated') this.firstViolation ??= seq;
  }

  verdict(files: readonly string[]): AuditVerdict {
    const { problem, header, signature, prunedThrough, firstSeq, lastSeq } = this;
    const publicKey = header?.publicKey ?? null;
    const pinned = this.pinnedKeys?.some((key) => key === publicKey) ?? false;
    return {
      intact: problem === null,
      problem,
      files,
      logId: header?.logId ?? null,
      publicKey,
      exportedAt: this.exportedAt,
      signature,
      signerChecked: pinned && signature === 'valid' && problem?.cause !== 'wrong-signer',
      ...this.tally,
      firstSeq,
      lastSeq,
      prunedThrough,
      notes: [...this.notes, ...this.closingNotes()],
    };
  }

  private *closingNotes(): Generator<string> {
    const { unverifiable } = this.tally;
    if (unverifiable > 0) {
      yield `${counted(unverifiable, 'record')} from before this install came with a backup, and cannot be verified.`;
    }
    if (this.firstViolation !== null) {
      yield `The lock itself reported tampering, first at record ${this.firstViolation}.`;
    }
  }
}

/** Strict, because a misspelt option would leave the signer unchecked. */
function readKeys(options: unknown): string[] | null {
  const key = z.string().check(z.regex(/^\s*[0-9a-f]{64}\s*$/i));
  const { publicKey } = readSettings(
    'Audit options',
    options,
    { publicKey: z.union([key, z.array(key)]) },
    { publicKey: '64 hexadecimal digits, as auditPublicKey() gives them, or a list of such keys' },
  );
  if (publicKey === undefined) return null;
  return [publicKey].flat().map((each) => each.trim().toLowerCase());
}
