import type { TimeWindow } from '../../audit/words/window';
import { overviewOf } from '../../server/pages';
import type { Reader } from '../../server/reader';
import type { Fleet } from './file-fleet';
import { onlyStoredTimeline, storedInstalls } from './stored-logs';

/** The standings that the collector keeps. For a page, only the rows that it lists are read. */
export async function fleetInDatabase(
  reader: Reader,
  window: TimeWindow,
  { install, forPage }: { install: string | undefined; forPage: boolean },
): Promise<Fleet> {
  const timelineOf = (logId: string) => onlyStoredTimeline(reader, logId);
  if (install === undefined && forPage)
    return { ...(await overviewOf(reader, window)), timelineOf };
  const logIds = install === undefined ? undefined : await idsOf(reader, install);
  const rows = await reader.rows(window, { logIds });
  return { rows, groups: rows, timelineOf };
}

async function idsOf(reader: Reader, name: string): Promise<string[]> {
  const logIds = [];
  for await (const { logId } of storedInstalls(reader, name)) logIds.push(logId);
  return logIds;
}
