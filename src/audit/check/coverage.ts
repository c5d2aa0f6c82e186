import type { Gap, RecordSpan } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import type { Findings } from './findings';
import { isSigned, type Piece } from './piece';

interface Hole extends Omit<Gap, 'pruned'> {
  /** The export that follows it. */
  readonly file: string;
  nextAt: number | null;
}

export interface CoverageState {
  /** What the first export follows. */
  start: number | null;
  /** What was pruned before that export was made, if it starts right there. */
  prunedStart: RecordSpan | null;
  firstAt: number | null;
  lastAt: number | null;
  readonly holes: Hole[];
  readonly signed: { readonly firstSeq: number; lastSeq: number }[];
}

/** Which records the exports hold, and which lie between them. */
export class Coverage {
  constructor(
    readonly state: CoverageState = {
      start: null,
      prunedStart: null,
      firstAt: null,
      lastAt: null,
      holes: [],
      signed: [],
    },
  ) {}

  skip(file: string, span: RecordSpan): void {
    this.state.holes.push({ file, ...span, previousAt: this.state.lastAt, nextAt: null });
  }

  passRecord(at: number): void {
    const { state } = this;
    const hole = state.holes.at(-1);
    if (hole) hole.nextAt ??= at;
    state.firstAt ??= at;
    state.lastAt = at;
  }

  add(piece: Piece): void {
    const { state } = this;
    const isFirst = state.start === null;
    state.start ??= piece.header?.after.seq ?? 0;
    if (!isSigned(piece)) return;
    const { header, lastSeq, rows } = piece;
    const { after, firstSeq, prunedThrough } = header;
    if (isFirst && after.seq === prunedThrough && after.seq >= firstSeq)
      state.prunedStart = { firstSeq, lastSeq: after.seq };
    const open = state.signed.at(-1);
    if (open && after.seq <= open.lastSeq) open.lastSeq = Math.max(open.lastSeq, lastSeq);
    else if (rows > 0) state.signed.push({ firstSeq: after.seq + 1, lastSeq });
  }

  /** Judges the records that no export holds. A cut upload answers for the gap that follows it. */
  judge(cut: readonly Piece[], findings: Findings): void {
    const { prunedThrough } = findings;
    const { start, holes } = this.state;
    if (start !== null && start > prunedThrough) {
      const absent = recordRange(prunedThrough + 1, start);
      findings.note(`This is a segment of a longer log: it leaves out ${absent}.`);
    }
    for (const { file, firstSeq, lastSeq } of holes) {
      const range = recordRange(firstSeq, lastSeq);
      if (lastSeq <= prunedThrough) {
        findings.warn(`The device pruned ${range}, which none of these files holds.`);
      } else if (!cut.some((piece) => piece.lastSeq === firstSeq - 1)) {
        const message = `The segments do not join up: none holds ${range}.`;
        findings.report({ file, line: null }, { cause: 'gap', seq: firstSeq, message });
      }
    }
    const gaps = [...this.beforeStart(findings), ...holes.map(({ file, ...hole }) => hole)].map(
      (gap) => ({ ...gap, pruned: gap.lastSeq <= prunedThrough }),
    );
    if (gaps.length > 0) findings.extras = { ...findings.extras, gaps };
    const missingStart = this.missingStart(findings);
    if (missingStart && gaps[0]?.lastSeq !== missingStart.lastSeq)
      findings.extras = { ...findings.extras, missingStart };
  }

  /** A header's word will do for `pruned`, since they are reported either way. */
  private missingStart({ demands, header, prunedThrough }: Findings): Gap | null {
    const { start, prunedStart, firstAt } = this.state;
    if (demands.continuesFrom || !header || start === null || start < header.firstSeq) return null;
    const pruned = prunedStart !== null || start <= prunedThrough;
    return { firstSeq: header.firstSeq, lastSeq: start, previousAt: null, nextAt: firstAt, pruned };
  }

  /** A lone segment lacks its past by choice. That is a gap only if demanded, or gone for good. */
  private beforeStart({ demands, prunedThrough }: Findings): Omit<Gap, 'pruned'>[] {
    const { start, prunedStart, firstAt } = this.state;
    const times = { previousAt: null, nextAt: firstAt };
    const held = demands.continuesFrom?.seq;
    if (held !== undefined)
      return start && held < start ? [{ firstSeq: held + 1, lastSeq: start, ...times }] : [];
    return prunedStart && prunedStart.lastSeq <= prunedThrough
      ? [{ ...prunedStart, ...times }]
      : [];
  }
}
