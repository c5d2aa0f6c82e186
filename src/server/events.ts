import * as z from 'zod/mini';
import { readSettings } from '../application/boundary/arguments';
import { ResumableCheck } from '../audit/check/resumable';
import type { Row } from '../audit/check/row';
import { entryFor, type TimelineEntry } from '../audit/timeline/entry';
import { problemPlacer } from '../audit/timeline/problem-placer';
import type { AuditVerdict } from '../audit/verdict/verdict';
import { hex } from '../format/event-schema';
import { identityOf, isAmong, type SeqRanges } from './new-records';
import { rowsOf, sql, type Database } from './sql';
import {
  IN_ORDER,
  lastBefore,
  nameOf,
  PLACE_COLUMNS,
  resumePoint,
  uploadsBetween,
  type Place,
  type Previous,
} from './stored-uploads';
import { linesOf } from './upload-text';

export interface EventsRequest {
  /** That of the last batch which was dealt with. Without it, events come from the beginning. */
  readonly cursor?: string | null;
  /** Only this install's. */
  readonly logId?: string;
}

/** The records that one upload was the first to bring, as the joined log gives them. */
export interface EventBatch {
  readonly logId: string;
  readonly customer: string;
  /** Of all the install's uploads, joined. */
  readonly verdict: AuditVerdict;
  readonly entries: readonly TimelineEntry[];
  readonly cursor: string;
}

interface Queued extends Place {
  readonly logId: string;
  readonly queuedIn: string;
  readonly newRecords: string;
}

type Install = Previous & { customer: string; publicKey: string; verdict: string };

const CURSOR = /^1\.(\d{1,19})\.([0-9a-f]{32})\.(\d{1,16})\.(\d{1,9})$/;
const PAGE_SIZE = 256;

/**
 * In the order of the transactions that stored them. It stops short of the oldest transaction that
 * is still running, so that nothing can be committed behind the cursor.
 */
export async function* events(db: Database, request?: EventsRequest): AsyncGenerator<EventBatch> {
  const { logId, ...given } = readSettings(
    'events',
    request,
    { cursor: z.nullable(z.string().check(z.regex(CURSOR))), logId: hex(16) },
    { cursor: 'null, or the cursor of an earlier batch', logId: '32 hexadecimal digits' },
  );
  let cursor = given.cursor ?? '';
  await refuseForeignCursor(db, cursor);
  for (;;) {
    const [, queuedIn = '0', lastLog = '', afterSeq = '0', number = '0'] =
      CURSOR.exec(cursor) ?? [];
    const page = await rowsOf<Queued>(
      db,
      sql`select log_id as "logId", queued_in::text as "queuedIn", new_records as "newRecords", ${PLACE_COLUMNS}
        from applock_uploads
        where new_records is not null and queued_in < pg_snapshot_xmin(pg_current_snapshot())
          and (queued_in, log_id, after_seq, number) >
            (${queuedIn}::text::xid8, ${lastLog}::text, ${afterSeq}::text::bigint, ${number}::text::int)
          ${logId === undefined ? sql`` : sql`and log_id = ${logId}`}
        order by queued_in, log_id, after_seq, number limit ${PAGE_SIZE}`,
    );
    for (const queued of page) {
      cursor = `1.${queued.queuedIn}.${queued.logId}.${queued.afterSeq}.${queued.number}`;
      yield { ...(await batchOf(db, queued)), cursor };
    }
    if (page.length < PAGE_SIZE) return;
  }
}

/** Transactions are counted by each server for itself, and a count from ahead would skip events. */
async function refuseForeignCursor(db: Database, cursor: string): Promise<void> {
  const [ahead] = await rowsOf(
    db,
    sql`select 1 where pg_snapshot_xmax(pg_current_snapshot()) <= greatest(
      ${CURSOR.exec(cursor)?.[1] ?? '0'}::text::xid8,
      (select queued_in from applock_uploads where new_records is not null order by queued_in desc limit 1)
    )`,
  );
  if (!ahead) return;
  throw new Error(
    'The cursor, or the stored uploads, come from another PostgreSQL server. Export with no cursor; after a restore from a dump, first run: update applock_uploads set queued_in = pg_current_xact_id()',
  );
}

async function batchOf(db: Database, queued: Queued): Promise<Omit<EventBatch, 'cursor'>> {
  const { logId } = queued;
  const newRecords = JSON.parse(queued.newRecords) as SeqRanges;
  const install = await startOf(db, queued, newRecords);
  const verdict = JSON.parse(install.verdict) as AuditVerdict;
  const { after, progress } = resumePoint(install);
  const reached = progress?.check.narrator.replays.map((replay) => replay?.lastSeq);
  const problemAt = problemPlacer(verdict, reached);
  const found: [Row, TimelineEntry][] = [];
  const own = new Set<string>();

  const check = new ResumableCheck(
    install.publicKey,
    (row, before) => {
      const problem = problemAt(row);
      if (isAmong(newRecords, row)) found.push([row, entryFor(row, before, verdict, problem)]);
    },
    progress?.check,
  );
  for await (const stored of uploadsBetween(db, logId, after, queued)) {
    await check.add(nameOf(stored), await linesOf(stored.body), (row) => {
      if (stored.number === queued.number) own.add(identityOf(row));
    });
  }
  const entries = found.flatMap(([row, entry]) => (own.has(identityOf(row)) ? [entry] : []));
  return { logId, customer: install.customer, verdict, entries };
}

/** An upload that came later but starts earlier may now be the first to hold these records. */
async function startOf(
  db: Database,
  { logId, afterSeq }: Queued,
  newRecords: SeqRanges,
): Promise<Install> {
  const place = sql`(first.after_seq, first.exported_at, first.digest, first.number)`;
  const [install] = await rowsOf<Install>(
    db,
    sql`with reaching as materialized (
        select after_seq, exported_at, digest, number from applock_uploads
        where log_id = ${logId} and (last_seq >= ${newRecords[0]?.[0]} or after_seq = ${afterSeq})
      )
      select customer, public_key as "publicKey", verdict, previous.*
      from applock_installs, (select * from reaching ${IN_ORDER} limit 1) first
        left join lateral (${lastBefore(logId, place)}) previous on true
      where log_id = ${logId}`,
  );
  if (!install) throw new Error(`The install ${logId} was deleted, but not all of its uploads.`);
  return install;
}
