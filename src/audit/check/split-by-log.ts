import type { Line, Passage, Unpacked } from '../read/line';
import { ExportReader } from '../read/open-export';
import { nameSources, type LogSource, type NamedExport } from '../read/source';
import { frameIn } from './outline';

/** One install's exports in a file. They are held in memory only if the file has others' too. */
export interface Share {
  readonly logId: string | null;
  readonly unpacked?: Unpacked;
}

/**
 * Sorts sources into logs by the install that each names first, for `verifyAudit` to take one at a
 * time. A source that names none stands alone.
 */
export async function splitByLog<Source extends LogSource>(
  sources: readonly Source[],
): Promise<Source[][]> {
  const logs = new Map<string | number, Source[]>();
  for (const source of sources) {
    const [named] = nameSources(source);
    const logId = 'open' in named ? await firstLogId(named).catch(() => null) : null;
    const log = logs.get(logId ?? logs.size) ?? [];
    logs.set(logId ?? logs.size, log);
    log.push(source);
  }
  return [...logs.values()];
}

/** A file that cannot be read names no install, and fails when it is verified. */
export async function installsIn(source: NamedExport): Promise<Share[]> {
  try {
    const logIds = new Set<string | null>();
    for await (const { lines } of new ExportReader(source).passages()) logIds.add(logIdIn(lines));
    logIds.delete(null);
    const [logId = null, another] = logIds;
    return logId && another ? await parted(source, logId) : [{ logId }];
  } catch {
    return [{ logId: null }];
  }
}

/** Lines with no header of their own go with the install before them. */
async function parted(source: NamedExport, first: string): Promise<Share[]> {
  const reader = new ExportReader(source);
  const shares = new Map<string, Passage[]>();
  let [owner, lastPart] = [first, -1];
  for await (const { part, lines } of reader.passages()) {
    const starts = part !== lastPart;
    if (starts) [owner, lastPart] = [logIdIn(lines) ?? owner, part];
    const passages = shares.get(owner) ?? [];
    shares.set(owner, passages);
    passages.push({ part: (passages.at(-1)?.part ?? -1) + Number(starts), lines });
  }
  const skipped = reader.skippedNote;
  return [...shares].map(([logId, passages]) => ({ logId, unpacked: { passages, skipped } }));
}

async function firstLogId(source: NamedExport): Promise<string | null> {
  for await (const { lines } of new ExportReader(source).passages()) return logIdIn(lines);
  return null;
}

function logIdIn([line]: readonly Line[]): string | null {
  const frame = line?.role === 'header' ? frameIn(line) : null;
  return frame?.kind === 'header' ? frame.logId : null;
}
