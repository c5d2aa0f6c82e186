import type { Line } from '../read/line';
import type { RecordLink } from '../verdict/verdict';
import { judgeCutUploads } from './cut-uploads';
import { ExportCheck } from './export-check';
import type { Findings } from './findings';
import { furthestOf, judgeContinuation, judgeEnds, judgeNonce } from './freshness';
import { Histories } from './histories';
import type { Narrator } from './narrator';
import { isSigned, type Piece } from './piece';
import { judgeGaps, judgePruning } from './pruning';

export interface Part {
  readonly file: string;
  readonly part: number;
  readonly lines: AsyncIterable<readonly Line[]>;
  /** The record that the next export follows. */
  readonly nextStart: number;
  /** Known beforehand to lack its signature, so that its header speaks for nothing. */
  readonly isCut?: boolean;
}

/** Checks each export of one log, and that they join up. A record that several hold comes once. */
export class Joining {
  private readonly histories = new Histories();
  private readonly pieces: Piece[] = [];
  private readonly hashesAtDemand = new Set<string>();

  constructor(
    private readonly findings: Findings,
    private readonly narrator: Narrator,
  ) {}

  /** Pauses after each few lines. */
  async *add({ file, part, lines, nextStart, isCut }: Part): AsyncGenerator<void> {
    const { histories, findings, narrator, pieces } = this;
    const demanded = findings.demands.continuesFrom?.seq;
    let gapAfter: number | null = null;
    let pruned: RecordLink | null = null;

    histories.open(nextStart);
    const check: ExportCheck = new ExportCheck(file, findings, {
      header: ({ after }) => {
        histories.startAfter(after, file);
        const leavesGap = histories.onFirstHistory && after.seq > histories.reached;
        if (leavesGap && pieces.length > 0) gapAfter = histories.reached;
        if (after.seq === demanded) this.hashesAtDemand.add(after.hash);
      },
      row: (row) => {
        const record = row.inherited ? null : row.record;
        if (record?.type === 'LogPruned')
          pruned = { seq: record.throughSeq, hash: record.throughHash };
        if (record && record.seq === demanded) this.hashesAtDemand.add(record.hash);
        if (!isCut) row.context = check.header?.context;
        if (histories.place(row)) narrator.take(row);
        else narrator.takeAgain(row);
      },
    });
    for await (const some of lines) {
      check.read(some);
      yield;
      if (findings.gaveUp) break;
    }
    const { header, ending, line, rows } = check;
    const lastSeq = ending?.through.seq ?? check.lastSeq;
    histories.close(lastSeq);
    pieces.push({ file, line, part, header, ending, rows, lastSeq, gapAfter, pruned });
    // Each counts, or endless stubs would each be read in full.
    if (!header) findings.unreadableLines++;
  }

  judge(): void {
    const { findings, pieces } = this;
    const signed = pieces.filter(isSigned);
    const furthest = furthestOf(signed);
    findings.exportedAt = (furthest?.header ?? findings.header)?.exportedAt ?? null;

    this.histories.reportForks(findings);
    judgePruning(signed, findings);
    judgeGaps(pieces, findings);
    if (furthest?.ending.more) {
      findings.note(
        `The log goes on after record ${furthest.lastSeq}, in a segment not given here.`,
      );
    }
    if (!findings.extras.branches) judgeEnds(signed, findings);
    judgeContinuation(pieces, this.hashesAtDemand, findings);
    judgeNonce(signed, pieces, findings);
    judgeCutUploads(pieces, findings);
    const later = signed.find(({ header }) => header.hasUnknownFields);
    if (later)
      findings.note(
        `The header of ${later.file} has fields of a later release, which are not understood here.`,
      );
    if (!furthest) return;
    const { nonce, context } = furthest.header;
    findings.extras = {
      ...findings.extras,
      ...(!findings.problem && { lastRecord: furthest.ending.through }),
      ...(nonce !== undefined && { nonce }),
      ...(context && { context }),
    };
  }
}
