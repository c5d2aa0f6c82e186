import type { HeaderLine } from '../../format/export-lines';
import type { Link } from '../../format/record';
import type { ExportSource } from '../source';
import { UnreadableLogError } from '../verdict';
import { recordRange } from '../words/quantities';
import { ExportFile } from './export-file';
import type { Findings } from './findings';
import { outlineOf, type Outline } from './outline';
import type { Row } from './row';

/** Checks each export of one log, and that they join up. A record that several hold comes once. */
export async function* joinedRows(
  sources: readonly Required<ExportSource>[],
  findings: Findings,
): AsyncGenerator<Row> {
  const outlines = await inOrder(sources);
  const ends = new SegmentEnds(outlines, findings);
  let reached = 0;
  let more = false;

  for (const [index, { source, header }] of outlines.entries()) {
    if (index > 0 && header) judgeGap(reached, header, source.name, findings);
    const file = new ExportFile(source, findings);
    for await (const row of file.rows()) {
      if (row.record && !row.inherited) ends.compare(row.record, row.file);
      if (row.seq > reached) yield row;
    }
    if (index === 0 && file.header) noteStart(file.header, findings);
    const through = file.ending?.through.seq ?? reached;
    if (through >= reached) [reached, more] = [through, file.ending?.more ?? false];
  }
  if (more) findings.note(`The log goes on after record ${reached}, in a segment not given here.`);
}

async function inOrder(sources: readonly Required<ExportSource>[]): Promise<Outline[]> {
  if (sources.length === 1)
    return sources.map((source) => ({ source, header: null, through: null }));
  const outlines: Outline[] = [];
  for (const source of sources) outlines.push(await outlineOf(source));

  const named = outlines.filter(({ header }) => header);
  const other = named.find(({ header }) => header?.logId !== named[0]?.header?.logId);
  if (other) {
    const message = `${named[0]?.source.name ?? ''} and ${other.source.name} are different logs.`;
    throw new UnreadableLogError('different-logs', message);
  }
  const startOf = ({ header }: Outline) => header?.after.seq ?? -1;
  return outlines.sort((one, next) => startOf(one) - startOf(next));
}

/**
 * Where two segments touch or overlap, the end of one lies within the other. A hash covers all that
 * came before it, so comparing at the ends compares the whole overlap.
 */
class SegmentEnds {
  private readonly claims = new Map<number, { hash: string; file: string }>();

  constructor(
    outlines: readonly Outline[],
    private readonly findings: Findings,
  ) {
    for (const { source, through } of outlines) {
      if (through) this.claims.set(through.seq, { hash: through.hash, file: source.name });
    }
    for (const { source, header } of outlines) if (header) this.compare(header.after, source.name);
  }

  compare({ seq, hash }: Link, file: string): void {
    const claim = this.claims.get(seq);
    if (!claim || claim.hash === hash) return;
    const message = `${claim.file} and ${file} tell different histories, from record ${seq} or earlier.`;
    this.findings.report({ file, line: null }, { cause: 'fork', seq, message });
  }
}

function judgeGap(reached: number, header: HeaderLine, file: string, findings: Findings): void {
  const { after, prunedThrough } = header;
  if (after.seq <= reached) return;
  const gap = recordRange(reached + 1, after.seq);
  if (after.seq <= prunedThrough) {
    findings.note(`The device pruned ${gap}, which none of these files holds.`);
  } else {
    const message = `The segments do not join up: none holds ${gap}.`;
    findings.report({ file, line: null }, { cause: 'gap', seq: reached + 1, message });
  }
}

function noteStart({ after, prunedThrough }: HeaderLine, findings: Findings): void {
  if (after.seq <= prunedThrough) return;
  const absent = recordRange(prunedThrough + 1, after.seq);
  findings.note(`This is a segment of a longer log: it leaves out ${absent}.`);
}
