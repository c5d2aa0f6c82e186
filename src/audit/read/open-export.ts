import { EXPORT_FORMAT, EXPORT_VERSION } from '../../format/export-lines';
import { parseJson } from '../../format/canonical';
import type { ExportSource } from '../source';
import { UnreadableLogError } from '../verdict';
import { readLines, type Line } from './lines';
import { parseLine } from './parse-line';

/** An export whose header is damaged or gone still shows one of these near its top. */
const MARKS = /"applock-audit"|"batchEnd"\s*:|"kind"\s*:\s*"signature"|^\{"after":\{"hash"/;
const LINES_SEARCHED = 5;

/** The lines of an export, however damaged. Throws if the source is something else altogether. */
export async function* openExport(source: Required<ExportSource>): AsyncGenerator<Line[]> {
  let top: Line[] = [];
  let recognised = false;
  for await (const lines of readLines(source)) {
    if (recognised) {
      yield lines;
      continue;
    }
    top = top.concat(lines);
    recognised = top.slice(0, LINES_SEARCHED).some(({ text }) => MARKS.test(text));
    if (recognised) {
      refuseNewerFormat(source.name, top[0]);
      yield top;
    } else if (top.length >= LINES_SEARCHED) break;
  }
  if (!recognised) throw notAnExport(source.name, top[0]);
}

function refuseNewerFormat(name: string, first: Line | undefined): void {
  const { format, v } = Object(parseJson(first?.text ?? '')) as Record<string, unknown>;
  if (format !== EXPORT_FORMAT || typeof v !== 'number' || v <= EXPORT_VERSION) return;
  throw new UnreadableLogError(
    'newer-format',
    `${name} is in export format ${v}, and this release reads format ${EXPORT_VERSION}. Update applock-kit.`,
  );
}

function notAnExport(name: string, first: Line | undefined): UnreadableLogError {
  if (!first) return new UnreadableLogError('not-a-log', `${name} is empty.`);
  const parsed = parseLine(first.text);
  const reason = parsed.kind === 'unreadable' ? parsed.reason : 'it is not a header';
  return new UnreadableLogError(
    'not-a-log',
    `${name} is not an applock-kit export. Line ${first.number}: ${reason}.`,
  );
}
