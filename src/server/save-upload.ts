import { redated, type Alarm } from '../audit/fleet/alarms';
import { rankOf, rowOf, signsOfTampering } from '../audit/fleet/install-row';
import type { SeqRanges } from './new-records';
import { FOREVER, millisecondsOf, rowsOf, sql, type Database, type Sql } from './sql';
import type { Standing, CheckedUpload } from './install-check';
import { textToStore, type Upload } from './upload-text';

/** All that one upload changes. */
export interface Change {
  readonly upload: Upload;
  readonly checked: CheckedUpload;
  readonly newRecords: SeqRanges;
  /** Stored uploads that had to be checked again, on either side of it. */
  readonly before: readonly CheckedUpload[];
  readonly later: readonly CheckedUpload[];
  readonly standing: Standing;
  /** Before this upload, the log as a whole raised some alarm. */
  readonly hadLogAlarms: boolean;
}

/** The `upload` of an alarm that the log raises as a whole. */
const WHOLE_LOG = 0;

/**
 * Gives the alarms that were replaced, or null if another upload of the install got in first. Every
 * part reads from `install`, so that nothing at all is then written.
 */
export async function saveUpload(
  db: Database,
  change: Change,
): Promise<Pick<Alarm, 'kind' | 'seq'>[] | null> {
  const rechecked = [...change.before, ...change.later].map(({ number }) => number);
  const stale = change.hadLogAlarms || rechecked.length > 0 ? [WHOLE_LOG, ...rechecked] : [];
  const replaced =
    stale.length > 0 ? sql`(select json_agg(replaced)::text from replaced)` : sql`null`;
  const [saved] = await rowsOf<{ replaced: string | null }>(
    db,
    sql`with install as (${updateInstall(change)}), added as (${insertUpload(change)})
      ${deleteAlarms(change, stale)} ${insertAlarms(change)}
      ${updateRechecked(change)} ${redateAlarms(change, rechecked)}
      select ${replaced} as replaced from install`,
  );
  return saved ? (JSON.parse(saved.replaced ?? '[]') as Alarm[]) : null;
}

/** A phone cannot have been heard later than now, whatever its clock says. */
function updateInstall({ upload, checked, standing }: Change): Sql {
  const { verdict, records, lastRecordAt, heardAt } = standing;
  const registration = { publicKey: upload.header.publicKey, label: null };
  const row = rowOf(verdict, registration, standing);
  return sql`update applock_installs
    set uploads = ${checked.number}, verdict = ${JSON.stringify(verdict)},
      heard_at = least(${heardAt}::bigint, ${millisecondsOf(sql`now()`)}),
      records = ${records}, last_record_at = ${lastRecordAt},
      rank = ${rankOf(row)}, tampering = ${signsOfTampering(row)},
      lockouts = ${row.lockouts}, alarms = ${row.alarms}
    where log_id = ${upload.header.logId} and uploads = ${checked.number - 1}
    returning log_id, uploads as revision`;
}

function insertUpload({ upload, checked, newRecords }: Change): Sql {
  const { header, ending } = upload;
  return sql`insert into applock_uploads
      (log_id, after_seq, exported_at, digest, number, last_seq, signature, new_records, times, checkpoint, body)
    select log_id, ${header.after.seq}, ${header.exportedAt}, ${ending.digest}, revision,
      ${ending.through.seq}, ${ending.signature}, ${newRecords.length > 0 ? JSON.stringify(newRecords) : null},
      ${`{${checked.times.join()}}`}::text::bigint[], ${checked.checkpoint}, ${textToStore(upload)}
    from install`;
}

function deleteAlarms({ upload }: Change, uploads: readonly number[]): Sql {
  if (uploads.length === 0) return sql``;
  return sql`, replaced as (
    delete from applock_alarms alarm using install
    where alarm.log_id = ${upload.header.logId} and upload = any(${uploads}::int[])
    returning kind, seq
  )`;
}

function insertAlarms({ checked, before, later, standing }: Change): Sql {
  const alarms = [
    ...[...before, checked, ...later].flatMap(({ number, alarms }) =>
      alarms.map((alarm) => ({ ...redated(alarm, standing.verdict), upload: number })),
    ),
    ...standing.logAlarms.map((alarm) => ({ ...alarm, upload: WHOLE_LOG })),
  ].map(({ upload, seq, kind, at, latestAt }, place) => ({
    upload,
    place,
    seq,
    kind,
    at: at ?? -FOREVER,
    latest_at: latestAt ?? FOREVER,
  }));
  if (alarms.length === 0) return sql``;
  return sql`, raised as (
    insert into applock_alarms (log_id, revision, upload, place, seq, kind, at, latest_at)
    select log_id, revision, alarm.* from install, json_to_recordset(${JSON.stringify(alarms)}::text::json)
      as alarm (upload int, place int, seq bigint, kind text, at bigint, latest_at bigint)
  )`;
}

/** Late records change what is known of those after them, whose events are then given again. */
function updateRechecked({ upload, newRecords, before, later }: Change): Sql {
  const rechecked = [...before, ...later].map(({ afterSeq, number, times, checkpoint }, index) => ({
    after_seq: afterSeq,
    number,
    times,
    checkpoint,
    again: newRecords.length > 0 && index >= before.length,
  }));
  if (rechecked.length === 0) return sql``;
  return sql`, rechecked as (
    update applock_uploads stored
    set times = anew.times, checkpoint = anew.checkpoint,
      queued_in = case when again then pg_current_xact_id() else queued_in end
    from install, json_to_recordset(${JSON.stringify(rechecked)}::text::json)
      as anew (after_seq bigint, number int, times bigint[], checkpoint text, again boolean)
    where stored.log_id = ${upload.header.logId}
      and (stored.after_seq, stored.number) = (anew.after_seq, anew.number)
  )`;
}

/** An alarm that was raised with the clock set back has no latest time until the clock catches up. */
function redateAlarms({ upload, standing }: Change, rechecked: readonly number[]): Sql {
  const stretches = standing.verdict.setBack?.map(({ firstSeq, lastSeq, caughtUpAt }) => ({
    first_seq: firstSeq,
    last_seq: lastSeq,
    latest_at: caughtUpAt ?? FOREVER,
  }));
  if (!stretches) return sql``;
  return sql`, redated as (
    update applock_alarms alarm set latest_at = stretch.latest_at
    from install, json_to_recordset(${JSON.stringify(stretches)}::text::json)
      as stretch (first_seq bigint, last_seq bigint, latest_at bigint)
    where alarm.log_id = ${upload.header.logId} and upload <> all(${[WHOLE_LOG, ...rechecked]}::int[])
      and seq between first_seq and last_seq and alarm.latest_at <> stretch.latest_at
  )`;
}
