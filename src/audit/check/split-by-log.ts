import type { Line } from '../read/line';
import { ExportReader } from '../read/open-export';
import { nameSources, type ExportSource, type LogSource } from '../read/source';
import { frameIn } from './outline';

/**
 * Sorts sources into logs by the install that each names first, for `verifyAudit` to take one at a
 * time. A source that names none stands alone.
 */
export async function splitByLog<Source extends LogSource>(
  sources: readonly Source[],
): Promise<Source[][]> {
  const logs = new Map<string | number, Source[]>();
  for (const [index, source] of sources.entries()) {
    const [named] = nameSources(source);
    const logId = 'open' in named ? await firstLogId(named).catch(() => undefined) : undefined;
    const log = logs.get(logId ?? index) ?? [];
    logs.set(logId ?? index, log);
    log.push(source);
  }
  return [...logs.values()];
}

async function firstLogId(source: Required<ExportSource>): Promise<string | undefined> {
  for await (const { lines } of new ExportReader(source).passages())
    return lines[0] && logIdIn(lines[0]);
  return undefined;
}

function logIdIn(line: Line): string | undefined {
  const frame = line.role === 'header' ? frameIn(line) : null;
  return frame?.kind === 'header' ? frame.logId : undefined;
}
