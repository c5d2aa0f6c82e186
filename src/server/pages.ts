import * as z from 'zod/mini';
import { readSettings } from '../application/boundary/arguments';
import { fleetPage as render, MOST_LISTED, type Overview } from '../audit/fleet/fleet-page';
import { renderReport, type ReportOptions } from '../audit/report/report';
import { readTimeline } from '../audit/timeline/timeline';
import { TimeZone } from '../audit/words/time-zone';
import type { TimeWindow } from '../audit/words/window';
import { readFleetRequest, type FleetRequest } from './fleet';
import { titleOf, type Reader } from './reader';

export interface FleetPageRequest extends Omit<FleetRequest, 'limit'> {
  /** An IANA name, or an offset such as `+05:30`. By default UTC. */
  readonly timeZone?: string;
  /** The address at which you serve an install's `report`. */
  readonly linkTo?: (logId: string) => string;
}

/** Reads only the rows that the fleet page lists. */
export async function overviewOf(reader: Reader, window: TimeWindow): Promise<Overview> {
  const rows = [];
  for (const only of ['flagged', 'clear', 'no-log'] as const) {
    rows.push(...(await reader.rows(window, { only, limit: MOST_LISTED[only] })));
  }
  return { rows, groups: await reader.groups(window) };
}

export async function fleetPage(reader: Reader, request: FleetPageRequest = {}): Promise<string> {
  const { since, until, ...rest } = request;
  const [window] = readFleetRequest({ since, until });
  const { timeZone, linkTo } = readSettings(
    'fleetPage',
    rest,
    {
      timeZone: z.string(),
      linkTo: z.custom<(logId: string) => string>((value) => typeof value === 'function'),
    },
    { timeZone: 'the name of a time zone', linkTo: 'a function' },
  );
  const zone = new TimeZone(timeZone);
  return render(await overviewOf(reader, window), window, zone, (logId) => linkTo?.(logId));
}

export async function report(
  reader: Reader,
  id: string,
  options?: ReportOptions,
): Promise<string | null> {
  // The reader would take anything else for a customer.
  if (!/^[0-9a-f]{32}$/.test(id)) return null;
  for await (const install of reader.installs(id)) {
    const { logId, publicKey, uploads } = install;
    if (logId !== id || uploads === 0) break;
    const timeline = await readTimeline(await reader.sources(logId), { publicKey });
    return renderReport(timeline, { label: titleOf(install), ...options });
  }
  return null;
}
