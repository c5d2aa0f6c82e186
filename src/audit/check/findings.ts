import type { HeaderLine } from '../../format/export-lines';
import type { AuditVerdict, Flaw, Problem, ProblemCause } from '../verdict/verdict';
import { counted } from '../words/quantities';
import { ClockWatch, type ClockState } from './clock';
import type { Demands } from './demands';
import { NotUnderstood, type NotUnderstoodState } from './later-release';
import type { Row } from './row';

export type Place = Pick<Problem, 'file' | 'line'>;

type Extras = Pick<
  AuditVerdict,
  | 'lastRecord'
  | 'resumeFrom'
  | 'nonce'
  | 'context'
  | 'stillSigned'
  | 'branches'
  | 'gaps'
  | 'missingStart'
  | 'earlyEnds'
>;

/** Past this the log is lost anyway, and junk would take long to refuse line by line. */
const MOST_UNREADABLE = 1_000;

/** These say that records are absent, and nothing against those that are there. */
const ABSENCES: readonly ProblemCause[] = ['gap', 'cut', 'repeat'];

interface Tally {
  records: number;
  unverifiable: number;
  firstSeq: number | null;
  lastSeq: number | null;
  firstViolation: number | null;
}

/** What signed exports leave behind. The rest is worked out when the log is judged. */
export interface FindingsState {
  readonly header: HeaderLine | null;
  readonly problem: Problem | null;
  readonly suspectsFraud: boolean;
  readonly tally: Tally;
  readonly clock: ClockState;
  readonly notUnderstood: NotUnderstoodState;
}

/** Gathers what the checks of one log find, and makes the verdict of it. */
export class Findings {
  signature: AuditVerdict['signature'] = 'valid';
  prunedThrough = 0;
  exportedAt: number | null = null;
  header: HeaderLine | null;
  unreadableLines = 0;
  extras: Extras = {};
  problem: Problem | null;
  private suspectsFraud: boolean;
  private garbled = false;
  private readonly notes: string[] = [];
  private readonly warnings: string[] = [];
  private readonly tally: Tally;
  private readonly clock: ClockWatch;
  private readonly notUnderstood: NotUnderstood;

  constructor(
    readonly demands: Demands,
    saved?: FindingsState,
  ) {
    this.header = saved?.header ?? null;
    this.problem = saved?.problem ?? null;
    this.suspectsFraud = saved?.suspectsFraud ?? false;
    this.tally = saved?.tally ?? {
      records: 0,
      unverifiable: 0,
      firstSeq: null,
      lastSeq: null,
      firstViolation: null,
    };
    this.clock = new ClockWatch(saved?.clock);
    this.notUnderstood = new NotUnderstood(saved?.notUnderstood);
  }

  save(): FindingsState {
    const { header, problem, suspectsFraud, tally } = this;
    const [clock, notUnderstood] = [this.clock.state, this.notUnderstood.state];
    return { header, problem, suspectsFraud, tally, clock, notUnderstood };
  }

  get gaveUp(): boolean {
    return this.unreadableLines >= MOST_UNREADABLE;
  }

  /** There is a problem, but none with any record that a whole export holds. */
  get lacksOnlyRecords(): boolean {
    return this.problem !== null && ABSENCES.includes(this.problem.cause) && !this.suspectsFraud;
  }

  /** A line is not even JSON. What else is wrong with its export may follow from that alone. */
  garble(): void {
    this.garbled = true;
  }

  endExport(): void {
    this.garbled = false;
  }

  /** The first problem stands, unless records before it turn out not to be the lock's. */
  report(place: Place, flaw: Flaw | null): void {
    if (!flaw) return;
    this.suspectsFraud ||= !this.garbled && !ABSENCES.includes(flaw.cause);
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
    const { tally } = this;
    tally.records++;
    tally.firstSeq ??= seq;
    tally.lastSeq = history === 0 ? seq : Math.max(seq, tally.lastSeq ?? 0);
    if (record) this.notUnderstood.add(record);
    if (inherited) tally.unverifiable++;
    else if (record?.type === 'IntegrityViolated') tally.firstViolation ??= seq;
    if (record && !inherited && history === 0) this.clock.pass(seq, record.at);
  }

  verdict(files: readonly string[]): AuditVerdict {
    const { problem, header, signature, prunedThrough, warnings } = this;
    const { firstViolation, ...counts } = this.tally;
    const { setBack } = this.clock.state;
    const notUnderstood = this.notUnderstood.state.records;
    const signed = signature === 'valid' || this.extras.stillSigned !== undefined;
    const pinned = this.demands.checksSigner && header && !this.demands.refuseSigner(header);
    return {
      intact: problem === null,
      problem,
      ...(problem && { suspect: this.suspectsFraud ? 'fraud' : 'bad-upload' }),
      files,
      logId: header?.logId ?? null,
      publicKey: header?.publicKey ?? null,
      exportedAt: this.exportedAt,
      signature,
      signerChecked: pinned === true && signed && problem?.cause !== 'wrong-signer',
      ...counts,
      prunedThrough,
      notes: [...this.notes, ...this.closingNotes()],
      ...(warnings.length > 0 && { warnings }),
      ...(notUnderstood > 0 && { notUnderstood }),
      ...(setBack.length > 0 && { setBack }),
      ...this.extras,
    };
  }

  private *closingNotes(): Generator<string> {
    const { unverifiable, firstViolation } = this.tally;
    if (unverifiable > 0) {
      yield `${counted(unverifiable, 'record')} from before this install came with a backup, and cannot be verified.`;
    }
    if (firstViolation !== null) {
      yield `The lock itself reported tampering, first at record ${firstViolation}.`;
    }
    if (this.notUnderstood.state.records > 0) yield this.notUnderstood.note();
    if (this.gaveUp) yield `Reading stopped after ${counted(MOST_UNREADABLE, 'unreadable line')}.`;
  }
}
