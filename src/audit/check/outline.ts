import type { HeaderLine } from '../../format/export-lines';
import type { Link } from '../../format/record';
import { openExport } from '../read/open-export';
import { parseLine } from '../read/parse-line';
import { nameSources, type ExportSource, type LogSource } from '../source';

/** What an export claims to span. Nothing here has been verified. */
export interface Outline {
  readonly source: Required<ExportSource>;
  readonly header: HeaderLine | null;
  readonly through: Link | null;
}

export async function outlineOf(source: Required<ExportSource>): Promise<Outline> {
  let [first, last] = ['', ''];
  for await (const lines of openExport(source)) {
    first ||= lines[0]?.text ?? '';
    last = lines.at(-1)?.text ?? last;
  }
  const ending = parseLine(last);
  const through = ending.kind === 'signature' ? ending.through : null;
  return { source, header: headerIn(first), through };
}

/**
 * Sorts sources into logs by the install that each names, for `verifyAudit` to take one at a time.
 * A source that names none stands alone.
 */
export async function splitByLog<Source extends LogSource>(
  sources: readonly Source[],
): Promise<Source[][]> {
  const logs = new Map<string | number, Source[]>();
  for (const [index, source] of sources.entries()) {
    const [named] = nameSources(source);
    const logId = 'open' in named ? await logIdOf(named).catch(() => undefined) : undefined;
    const log = logs.get(logId ?? index) ?? [];
    logs.set(logId ?? index, log);
    log.push(source);
  }
  return [...logs.values()];
}

async function logIdOf(source: Required<ExportSource>): Promise<string | undefined> {
  for await (const [first] of openExport(source)) return headerIn(first?.text ?? '')?.logId;
  return undefined;
}

function headerIn(text: string): HeaderLine | null {
  const parsed = parseLine(text);
  return parsed.kind === 'header' ? parsed : null;
}
