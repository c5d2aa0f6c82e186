import type { HeaderLine, SignatureLine } from '../../format/export-lines';
import type { Line } from '../read/line';
import { ExportReader } from '../read/open-export';
import { parseLine } from '../read/parse-line';
import type { ExportSource } from '../read/source';
import { UnreadableLogError } from '../verdict/verdict';

/** No header or signature is shorter, so junk that looks like one needs no parsing. */
const SHORTEST_FRAME = 200;

/** What one export in a file claims to span. Nothing here has been verified. */
export interface Outline {
  readonly source: Required<ExportSource>;
  readonly part: number;
  header: HeaderLine | null;
  ending: SignatureLine | null;
  characters: number;
}

export function frameIn({ role, text }: Line): HeaderLine | SignatureLine | null {
  const parsed = role && text.length >= SHORTEST_FRAME ? parseLine(text) : null;
  return parsed?.kind === 'header' || parsed?.kind === 'signature' ? parsed : null;
}

/** The exports in some files of one log, in an order that owes nothing to the order of the files. */
export async function outlineLog(
  sources: readonly Required<ExportSource>[],
): Promise<{ outlines: Outline[]; skipped: string[] }> {
  const outlines: Outline[] = [];
  const skipped: string[] = [];
  for (const source of sources) {
    const reader = new ExportReader(source);
    let outline: Outline | undefined;
    for await (const { part, lines } of reader.passages()) {
      if (outline?.part !== part) {
        outlines.push((outline = { source, part, header: null, ending: null, characters: 0 }));
      }
      for (const line of lines) {
        const frame = frameIn(line);
        if (frame?.kind === 'header') outline.header ??= frame;
        if (frame?.kind === 'signature') outline.ending ??= frame;
        outline.characters += line.text.length;
      }
    }
    const note = reader.skippedNote;
    if (note) skipped.push(note);
  }
  refuseDifferentLogs(outlines);
  return { outlines: outlines.sort(byStart), skipped: skipped.sort() };
}

function refuseDifferentLogs(outlines: readonly Outline[]): void {
  const [first, ...rest] = outlines.filter(({ header }) => header);
  const other = rest.find(({ header }) => header?.logId !== first?.header?.logId);
  if (!first || !other) return;
  throw new UnreadableLogError(
    'different-logs',
    first.source === other.source
      ? `${first.source.name} holds exports of different logs.`
      : `${first.source.name} and ${other.source.name} are different logs.`,
  );
}

function byStart(one: Outline, other: Outline): number {
  const rank = ({ header, ending, source }: Outline) => [
    header?.after.seq ?? Infinity,
    ending ? 0 : 1,
    header?.exportedAt ?? 0,
    ending?.digest ?? '',
    source.name,
  ];
  const others = rank(other);
  for (const [index, value] of rank(one).entries()) {
    if (value !== others[index]) return value < (others[index] ?? 0) ? -1 : 1;
  }
  return 0;
}
