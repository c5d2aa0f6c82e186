import type { HeaderLine } from '../../format/export-lines';
import type { AuditVerdict, Flaw, Problem } from '../verdict/verdict';
import { counted } from '../words/quantities';
import type { Demands } from './demands';
import { NotUnderstood } from './later-release';
import type { Row } from './row';

export type Place = Pick<Problem, 'file' | 'line'>;

type Extras = Pick<AuditVerdict, 'lastRecord' | 'nonce' | 'context' | 'stillSigned' | 'branches'>;

/** Past this the log is lost anyway, and junk would take long to refuse line by line. */
const MOST_UNREADABLE = 1_000;

/** Gathers what the checks of one log find, and makes the verdict of it. */
export class Findings {
  signature: AuditVerdict['signature'] = 'valid';
  prunedThrough = 0;
  exportedAt: number | null = null;
  header: HeaderLine | null = null;
  unreadableLines = 0;
  extras: Extras = {};
  problem: Problem | null = null;
  private readonly notes: string[] = [];
  private readonly warnings: string[] = [];
  private readonly tally = { records: 0, unverifiable: 0 };
  private readonly notUnderstood = new NotUnderstood();
  private firstSeq: number | null = null;
  private lastSeq: number | null = null;
  private firstViolation: number | null = null;

  constructor(readonly demands: Demands) {}

  get gaveUp(): boolean {
    return this.unreadableLines >= MOST_UNREADABLE;
  }

  /** The first problem stands, unless records before it turn out not to be the lock's. */
  report(place: Place, flaw: Flaw | null): void {
    if (!flaw) return;
    const earlier = flaw.cause === 'extended' && (flaw.seq ?? Infinity) < (this.problem?.seq ?? 0);
    if (!this.problem || earlier) this.problem = { ...flaw, file: place.file, line: place.line };
  }

  /** An invalid signature outweighs a missing one. */
  doubtSignature(state: 'invalid' | 'missing'): void {
    if (this.signature !== 'invalid') this.signature = state;
  }

  note(text: string | null): void {
    if (text !== null) this.notes.push(text);
  }

  warn(text: string): void {
    this.notes.push(text);
    this.warnings.push(text);
  }

  count({ seq, record, inherited, history }: Row): void {
    this.tally.records++;
    this.firstSeq ??= seq;
    this.lastSeq = history === 0 ? seq : Math.max(seq, this.lastSeq ?? 0);
    if (record) this.notUnderstood.add(record);
    if (inherited) this.tally.unverifiable++;
    else if (record?.type === 'IntegrityViolated') this.firstViolation ??= seq;
  }

  verdict(files: readonly string[]): AuditVerdict {
    const { problem, header, signature, prunedThrough, firstSeq, lastSeq, warnings } = this;
    const signed = signature === 'valid' || this.extras.stillSigned !== undefined;
    const pinned = this.demands.checksSigner && header && !this.demands.refuseSigner(header);
    return {
      intact: problem === null,
      problem,
      files,
      logId: header?.logId ?? null,
      publicKey: header?.publicKey ?? null,
      exportedAt: this.exportedAt,
      signature,
      signerChecked: pinned === true && signed && problem?.cause !== 'wrong-signer',
      ...this.tally,
      firstSeq,
      lastSeq,
      prunedThrough,
      notes: [...this.notes, ...this.closingNotes()],
      ...(warnings.length > 0 && { warnings }),
      ...(this.notUnderstood.records > 0 && { notUnderstood: this.notUnderstood.records }),
      ...this.extras,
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
    if (this.notUnderstood.records > 0) yield this.notUnderstood.note();
    if (this.gaveUp) yield `Reading stopped after ${counted(MOST_UNREADABLE, 'unreadable line')}.`;
  }
}
