import type { Line } from '../read/line';
import type { RecordLink } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import { Coverage, type CoverageState } from './coverage';
import { judgeCutUploads } from './cut-uploads';
import { Ends, type EndsState } from './ends';
import { ExportCheck } from './export-check';
import type { Findings } from './findings';
import { furthestOf, judgeContinuation, judgeNonce } from './freshness';
import { Histories, type HistoriesState } from './histories';
import type { Narrator } from './narrator';
import { isSigned, type Piece, type SignedPiece } from './piece';
import { PruningClaims, type PruningState } from './pruning';
import type { Row } from './row';

export interface Part {
  readonly file: string;
  readonly part: number;
  readonly lines: AsyncIterable<readonly Line[]> | Iterable<readonly Line[]>;
  /** The record that the next export follows. */
  readonly nextStart: number;
  /** Known beforehand to lack its signature, so that its header speaks for nothing. */
  readonly isCut?: boolean;
  /** Sees every row, also those that an earlier export held. */
  readonly onRow?: (row: Row, isNew: boolean) => void;
}

export interface JoiningState {
  readonly histories: HistoriesState;
  readonly coverage: CoverageState;
  readonly pruning: PruningState;
  readonly ends: EndsState;
  readonly furthest?: SignedPiece;
  readonly laterHeaderIn?: string;
}

/**
 * Checks each export of one log, oldest start first, and that they join up. A record that several
 * hold comes once.
 */
export class Joining {
  private readonly histories: Histories;
  private readonly coverage: Coverage;
  private readonly pruning: PruningClaims;
  private readonly ends: Ends;
  private furthest: SignedPiece | undefined;
  private laterHeaderIn: string | undefined;
  // Not saved: these serve cut uploads and a caller's demands, which a resumed check has none of.
  private readonly pieces: Piece[] = [];
  private readonly hashesAtDemand = new Set<string>();

  constructor(
    private readonly findings: Findings,
    private readonly narrator: Narrator,
    saved?: JoiningState,
  ) {
    this.histories = new Histories(saved?.histories);
    this.coverage = new Coverage(saved?.coverage);
    this.pruning = new PruningClaims(saved?.pruning);
    this.ends = new Ends(saved?.ends);
    this.furthest = saved?.furthest;
    this.laterHeaderIn = saved?.laterHeaderIn;
  }

  save(): JoiningState {
    return {
      histories: this.histories.save(),
      coverage: this.coverage.state,
      pruning: this.pruning.state,
      ends: this.ends.state,
      furthest: this.furthest,
      laterHeaderIn: this.laterHeaderIn,
    };
  }

  /** Pauses after each few lines. */
  async *add({ file, part, lines, nextStart, isCut, onRow }: Part): AsyncGenerator<void, Piece> {
    const { histories, coverage, findings, narrator } = this;
    const demanded = findings.demands.continuesFrom?.seq;
    let pruned: RecordLink | null = null;

    histories.open(nextStart);
    const check: ExportCheck = new ExportCheck(file, findings, {
      header: ({ after }) => {
        histories.startAfter(after, file);
        const leavesGap = histories.onFirstHistory && after.seq > histories.reached;
        if (leavesGap && coverage.state.start !== null)
          coverage.skip(file, { firstSeq: histories.reached + 1, lastSeq: after.seq });
        if (after.seq === demanded) this.hashesAtDemand.add(after.hash);
      },
      row: (row) => {
        const record = row.inherited ? null : row.record;
        if (record?.type === 'LogPruned')
          pruned = { seq: record.throughSeq, hash: record.throughHash };
        if (record && record.seq === demanded) this.hashesAtDemand.add(record.hash);
        if (!isCut) row.context = check.header?.context;
        const isNew = histories.place(row);
        if (isNew && record && row.history === 0) coverage.passRecord(record.at);
        onRow?.(row, isNew);
        if (isNew) narrator.take(row);
        else narrator.takeAgain(row);
      },
    });
    for await (const some of lines) {
      check.read(some);
      yield;
      if (findings.gaveUp) break;
    }
    findings.endExport();
    const { header, ending, line, rows, isAsSigned } = check;
    const lastSeq = ending?.through.seq ?? check.lastSeq;
    histories.close(lastSeq);
    const piece = { file, line, part, header, ending, rows, lastSeq, pruned, isAsSigned };
    this.keep(piece);
    // Each counts, or endless stubs would each be read in full.
    if (!header) findings.unreadableLines++;
    return piece;
  }

  private keep(piece: Piece): void {
    this.pieces.push(piece);
    this.coverage.add(piece);
    if (!isSigned(piece)) return;
    this.pruning.add(piece);
    this.ends.add(piece);
    this.furthest = furthestOf(this.furthest ? [this.furthest, piece] : [piece]);
    if (piece.header.hasUnknownFields) this.laterHeaderIn ??= piece.file;
  }

  /** Signs of fraud come first, so that a bad upload is never the problem that hides one. */
  judge(): void {
    const { findings, pieces, furthest, laterHeaderIn } = this;
    const cut = pieces.filter(({ ending }) => !ending);
    findings.exportedAt = (furthest?.header ?? findings.header)?.exportedAt ?? null;

    this.histories.reportForks(findings);
    this.pruning.judge(findings);
    judgeNonce(pieces.filter(isSigned), pieces, findings);
    judgeContinuation(pieces, this.hashesAtDemand, findings);
    this.coverage.judge(cut, findings);
    if (furthest?.ending.more) {
      findings.note(
        `The log goes on after record ${furthest.lastSeq}, in a segment not given here.`,
      );
    }
    if (!findings.extras.branches) this.ends.judge(findings);
    judgeCutUploads(cut, this.coverage.state, findings);
    this.vouchForTheRest();
    if (laterHeaderIn !== undefined)
      findings.note(
        `The header of ${laterHeaderIn} has fields of a later release, which are not understood here.`,
      );
    if (!furthest) return;
    const { nonce, context } = furthest.header;
    const canGoOn = findings.lacksOnlyRecords && findings.problem?.cause === 'gap';
    findings.extras = {
      ...findings.extras,
      ...(!findings.problem && { lastRecord: furthest.ending.through }),
      ...(canGoOn && { resumeFrom: furthest.ending.through }),
      ...(nonce !== undefined && { nonce }),
      ...(context && { context }),
    };
  }

  private vouchForTheRest(): void {
    const { findings } = this;
    const spans = this.coverage.state.signed;
    if (!findings.lacksOnlyRecords || spans.length === 0) return;
    const ranges = spans.map(({ firstSeq, lastSeq }) => recordRange(firstSeq, lastSeq));
    findings.note(`Whole exports still vouch for ${ranges.join(' and ')}.`);
    findings.extras = { ...findings.extras, stillSigned: spans };
  }
}
