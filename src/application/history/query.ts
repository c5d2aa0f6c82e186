import * as z from 'zod/mini';
import type { EventStore, StoredRecord } from '../../ports';
import type { EventQuery, RecordedEvent } from '../api/log';
import { readSettings } from '../boundary/arguments';
import { count, EVENT_TYPES } from '../../format/event-schema';
import { knownEventOf, readRow } from '../../format/record';
import { scan } from '../storage/scan';

export function readQuery(query: unknown): EventQuery {
  const whole = 'a whole number, 0 or more';
  const time = 'milliseconds since 1970';
  const types = z.array(z.enum(EVENT_TYPES));
  return readSettings(
    'events',
    query,
    { from: count, to: count, limit: count, types, since: z.number(), until: z.number() },
    {
      from: whole,
      to: whole,
      limit: whole,
      types: 'a list of event types',
      since: time,
      until: time,
    },
  );
}

export async function findEvents(
  store: EventStore,
  query: EventQuery,
  log: { readonly prunedThrough: number; readonly firstSeq: number },
): Promise<RecordedEvent[]> {
  const { from = 0, to = Infinity, limit = Infinity } = query;
  const found: RecordedEvent[] = [];
  await scan(store, Math.max(from, log.prunedThrough + 1), (row) => {
    if (row.seq > to || found.length === limit) return false;
    const event = describe(row, log.firstSeq);
    if (matches(event, query)) found.push(event);
    return true;
  });
  return found;
}

function describe(row: StoredRecord, firstSeq: number): RecordedEvent {
  const record = readRow(row);
  if (!record) return { seq: row.seq, type: 'Unreadable', unverifiable: true };
  const known = knownEventOf(record) ?? ({ type: 'Unknown' } as const);
  const event = { seq: record.seq, v: record.v, at: record.at, ...known };
  return record.seq < firstSeq ? { ...event, unverifiable: true } : event;
}

/** An unreadable row passes every filter: it may have been the very event that is sought. */
function matches(event: RecordedEvent, query: EventQuery): boolean {
  if (event.type === 'Unreadable') return true;
  const { types, since = -Infinity, until = Infinity } = query;
  return (
    (types?.some((type) => type === event.type) ?? true) && event.at >= since && event.at <= until
  );
}
