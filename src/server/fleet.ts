import * as z from 'zod/mini';
import { readSettings } from '../application/boundary/arguments';
import { isSilent, type AlarmCounts } from '../audit/fleet/alarms';
import {
  rankOf,
  rowOf,
  rowWithoutLog,
  standingOfRank,
  type InstallRow,
} from '../audit/fleet/install-row';
import type { AuditVerdict } from '../audit/verdict/verdict';
import { isBounded, type TimeWindow } from '../audit/words/window';
import { rowsOf, sql, type Database, type Sql } from './sql';
import { boundsOf, standings } from './standings';

/** Times are a `Date` or milliseconds since 1970, by each phone's clock. Both ends are included. */
export interface FleetRequest {
  readonly since?: number | Date;
  readonly until?: number | Date;
  /** 1,000 unless given. */
  readonly limit?: number;
}

export interface FleetRow extends InstallRow {
  readonly logId: string;
  readonly customer: string;
  readonly revoked: boolean;
}

/** Which rows, beyond what the public call can ask for. */
export interface Selection {
  readonly limit?: number;
  readonly logIds?: readonly string[];
  readonly only?: keyof typeof GROUPS;
}

/** Installs that stand alike, as `fleetTotals` takes them. */
export type Group = Pick<InstallRow, 'verdict' | 'suspect' | 'lockouts' | 'alarms'> & {
  readonly installs: number;
};

const INTACT = rankOf({ verdict: 'intact' });
const GROUPS = {
  flagged: sql`rank <= ${INTACT} and (rank < ${INTACT} or lockouts + alarms > 0)`,
  clear: sql`rank = ${INTACT} and tampering = 0 and lockouts = 0 and alarms = 0`,
  'no-log': sql`rank = ${rankOf({ verdict: 'no-log' })}`,
};
const WORST_FIRST = sql`order by rank, tampering desc, lockouts desc, alarms desc, customer, log_id`;

export function readFleetRequest(request: unknown): [TimeWindow, Selection] {
  const time = z.union([z.number(), z.date()]);
  const aTime = 'a Date, or milliseconds since 1970';
  const {
    since,
    until,
    limit = 1_000,
  } = readSettings(
    'fleet',
    request,
    { since: time, until: time, limit: z.int().check(z.gte(1)) },
    { since: aTime, until: aTime, limit: 'a whole number, 1 or more' },
  );
  if (since !== undefined && until !== undefined && since > until)
    throw new TypeError('fleet: since is later than until.');
  return [{ since: since?.valueOf(), until: until?.valueOf() }, { limit }];
}

interface Stored {
  readonly logId: string;
  readonly customer: string;
  readonly publicKey: string;
  readonly revoked: boolean;
  readonly verdict: string | null;
  readonly heardAt: number | null;
  readonly kinds: string | null;
  readonly records: number;
  readonly lastRecordAt: number | null;
}

/** Worst first, with the meanings that `applock fleet` gives the same uploads as files. */
export async function fleetRows(
  db: Database,
  window: TimeWindow,
  { limit, logIds, only }: Selection,
): Promise<FleetRow[]> {
  const { since, until } = boundsOf(window);
  const worst = only || logIds ? undefined : limit;
  const stored = await rowsOf<Stored>(
    db,
    sql`select log_id as "logId", page.customer, public_key as "publicKey", verdict,
        revoked_at is not null as revoked, heard_at::float8 as "heardAt", dated.*,
        (select json_object_agg(kind, count)::text from (
          select kind, count(*) from applock_alarms
          where log_id = page.log_id and latest_at >= ${since} and at <= ${until} group by kind
        ) counted) as kinds
      from (
        select * from (${standings(window, worst)}) standing
        where ${only ? GROUPS[only] : sql`true`}
          and ${logIds ? sql`log_id = any(${logIds}::text[])` : sql`true`}
        ${WORST_FIRST} limit ${limit ?? null}
      ) page join (
        select log_id, public_key, verdict, revoked_at, heard_at, records, last_record_at
        from applock_installs
      ) install using (log_id), lateral (${datedRecords(window)}) dated
      ${WORST_FIRST}`,
  );
  return stored.map((install) => fleetRowOf(install, window));
}

/** It counts every install, so it takes longer as the fleet grows. */
export async function fleetGroups(db: Database, window: TimeWindow): Promise<Group[]> {
  const groups = await rowsOf<Pick<Group, 'lockouts' | 'alarms' | 'installs'> & { rank: number }>(
    db,
    sql`select rank, least(lockouts, 1)::int as lockouts, least(alarms, 1)::int as alarms,
        count(*)::int as installs
      from (${standings(window)}) standing group by 1, 2, 3`,
  );
  return groups.map(({ rank, ...group }) => ({ ...standingOfRank(rank), ...group }));
}

function datedRecords(window: TimeWindow): Sql {
  if (!isBounded(window))
    return sql`select records::float8, last_record_at::float8 as "lastRecordAt"`;
  const { since, until } = boundsOf(window);
  return sql`select count(*)::float8 as records,
      (array_agg(at order by after_seq desc, exported_at desc, digest desc, place desc))[1]::float8
        as "lastRecordAt"
    from applock_uploads, unnest(times) with ordinality as record (at, place)
    where log_id = page.log_id and ${since} <= any(times) and at between ${since} and ${until}`;
}

function fleetRowOf(install: Stored, window: TimeWindow): FleetRow {
  const { logId, customer, publicKey, revoked, records, lastRecordAt } = install;
  const registration = { publicKey, label: customer };
  const kinds = JSON.parse(install.kinds ?? '{}') as AlarmCounts;
  // Nothing more is expected of an install that was revoked.
  if (!revoked && isSilent(install.heardAt, window)) kinds.silent = 1;
  const verdict = JSON.parse(install.verdict ?? 'null') as AuditVerdict | null;
  const row = verdict
    ? rowOf(verdict, registration, { records, lastRecordAt, kinds })
    : rowWithoutLog(logId, registration);
  return { ...row, logId, customer, revoked };
}
