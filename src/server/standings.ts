import { SIGNS_OF_TAMPERING } from '../audit/fleet/alarms';
import { isBounded, type TimeWindow } from '../audit/words/window';
import { FOREVER, sql, type Sql } from './sql';

/**
 * A subquery: what the fleet is ranked by, for every install, or for at least the `worst` few.
 * Counts of the whole log are stored and indexed. Those of a time window must be worked out.
 */
export function standings(window: TimeWindow, worst?: number): Sql {
  if (!isBounded(window))
    return sql`select log_id, customer, rank, tampering, lockouts, alarms from applock_installs`;
  const { since, until } = boundsOf(window);
  // As it is indexed. Given two conditions, the planner takes revoked installs for silent ones.
  const silent = sql`(case when revoked_at is null then heard_at end) < ${since}`;
  const raised = sql`select log_id,
      count(*) filter (where kind = any(${SIGNS_OF_TAMPERING}::text[])) as tampering,
      count(*) filter (where kind = 'lockout') as lockouts,
      count(*) filter (where kind <> 'lockout') as alarms
    from applock_alarms where latest_at >= ${since} and at <= ${until} group by log_id`;
  const installs =
    worst === undefined
      ? sql`applock_installs left join (${raised}) counted using (log_id)`
      : shortlist(raised, silent, worst);
  return sql`select log_id, customer, rank,
      coalesce(counted.tampering, 0) as tampering, coalesce(counted.lockouts, 0) as lockouts,
      coalesce(counted.alarms, 0) + (${silent} is true)::int as alarms
    from ${installs}`;
}

/**
 * Those that raised an alarm, the first that are silent, and the first of all. Any other install has
 * `worst` of these ahead of it, so it need not be read.
 */
function shortlist(raised: Sql, silent: Sql, worst: number): Sql {
  const first = (condition: Sql) =>
    sql`(select log_id from applock_installs where ${condition} order by rank, customer, log_id limit ${worst})`;
  // `limit 1` keeps this a look-up by key, where the planner would choose to read the whole table.
  return sql`((${raised}) raised full join (${first(silent)} union ${first(sql`true`)}) quiet using (log_id)) counted,
    lateral (
      select customer, rank, revoked_at, heard_at from applock_installs where log_id = counted.log_id limit 1
    ) install`;
}

/** The window's ends as the tables keep times. */
export function boundsOf({ since = -FOREVER, until = FOREVER }: TimeWindow) {
  const stored = (time: number) => Math.max(-FOREVER, Math.min(time, FOREVER));
  return { since: stored(Math.ceil(since)), until: stored(Math.floor(until)) };
}
