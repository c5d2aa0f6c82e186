import { alarmsOfLog, alarmsOfVerdict, gapsOf, redated, type Alarm } from '../audit/fleet/alarms';
import { UnreadableLogError, type AuditVerdict } from '../audit/verdict/verdict';
import { concernOfGap } from '../audit/words/concerns';
import { identityOf, rangesOf } from './new-records';
import { saveUpload, type Change } from './save-upload';
import { rowsOf, sql, type Database } from './sql';
import {
  lastBefore,
  PLACE,
  resumePoint,
  uploadsBetween,
  type Place,
  type Previous,
} from './stored-uploads';
import { InstallCheck, type CheckedUpload } from './install-check';
import {
  linesOf,
  readUpload,
  rejection,
  rejectionFor,
  type Rejection,
  type Upload,
} from './upload-text';

/** The upload is stored, and the phone need not send it again. */
interface Kept {
  /** `'waiting'`: the records just before it have not arrived. `'repeat'`: it adds nothing. */
  readonly status: 'accepted' | 'repeat' | 'waiting';
  readonly logId: string;
  readonly customer: string;
  /** Of all the install's uploads, joined. */
  readonly verdict: AuditVerdict;
  /** Those that no earlier upload raised. A retry does not give them again. */
  readonly alarms: readonly Alarm[];
}

export type Reception = Kept | Rejection;

type Install = Previous & {
  readonly customer: string;
  readonly publicKey: string;
  readonly uploads: number;
  readonly verdict: string | null;
  readonly isKnown: boolean;
  /** Some stored upload comes after it in the verifier's order. */
  readonly isLate: boolean;
};

export async function receive(db: Database, body: unknown, maxBytes: number): Promise<Reception> {
  try {
    const upload = await readUpload(body, maxBytes);
    if ('status' in upload) return upload;
    // A try fails only because another upload of this install got in first, so one always gets on.
    for (;;) {
      const reception = await tryToAdd(db, upload);
      if (reception) return reception;
    }
  } catch (error) {
    if (error instanceof UnreadableLogError) return rejectionFor(error);
    throw error;
  }
}

async function tryToAdd(db: Database, upload: Upload): Promise<Reception | null> {
  const { header, ending, lines } = upload;
  const { logId, after, exportedAt } = header;
  const install = await installFor(db, upload);
  if (!install) return rejection('unknown-install', `The install ${logId} is not registered.`);
  const { customer, publicKey, uploads } = install;
  const earlier = install.verdict === null ? null : (JSON.parse(install.verdict) as AuditVerdict);
  const place: Place = {
    afterSeq: after.seq,
    exportedAt,
    digest: ending.digest,
    number: uploads + 1,
  };

  const start = resumePoint(install);
  const check = new InstallCheck(publicKey, start.progress);
  const before: CheckedUpload[] = [];
  if (!start.progress && install.checkpoint !== null) {
    for await (const stored of uploadsBetween(db, logId, start.after, place))
      before.push(await check.add(stored, await linesOf(stored.body)));
  }

  const unseen = new Map<string, number>();
  const checked = await check.add(place, lines, (row, isNew) => {
    if (isNew) unseen.set(identityOf(row), row.seq);
  });
  if (!checked.isAsSigned)
    return rejection('not-signed', `The upload is not what the key of ${logId} has signed.`);
  if (install.isKnown && earlier)
    return { status: 'repeat', logId, customer, verdict: earlier, alarms: [] };

  const later: CheckedUpload[] = [];
  for await (const stored of install.isLate ? uploadsBetween(db, logId, place) : []) {
    const storedLines = await linesOf(stored.body);
    later.push(await check.add(stored, storedLines, (row) => unseen.delete(identityOf(row))));
  }

  const standing = check.finish();
  const change = {
    upload,
    checked,
    newRecords: rangesOf(unseen.values()),
    before,
    later,
    standing,
    hadLogAlarms: earlier !== null && alarmsOfLog(earlier).length > 0,
  };
  const replaced = await saveUpload(db, change);
  if (!replaced) return null;
  const alarms = newAlarms(change, replaced, earlier);
  const status = statusOf(change, alarms, earlier);
  return { status, logId, customer, verdict: standing.verdict, alarms };
}

async function installFor(db: Database, { header, ending }: Upload): Promise<Install | undefined> {
  const { logId, after, exportedAt } = header;
  const key = sql`${after.seq}::bigint, ${exportedAt}::bigint, ${ending.digest}::text`;
  const place = sql`(${key}, install.uploads + 1)`;
  const stored = sql`select from applock_uploads where log_id = ${logId}`;
  const [install] = await rowsOf<Install>(
    db,
    sql`select customer, public_key as "publicKey", uploads, verdict, previous.*,
        exists (${stored} and ${PLACE} > ${place}) as "isLate",
        exists (
          ${stored} and (after_seq, exported_at, digest) = (${key}) and signature = ${ending.signature}
        ) as "isKnown"
      from applock_installs install left join lateral (${lastBefore(logId, place)}) previous on true
      where log_id = ${logId}`,
  );
  return install;
}

function newAlarms(
  { checked, before, later, standing }: Change,
  replaced: readonly Pick<Alarm, 'kind' | 'seq'>[],
  earlier: AuditVerdict | null,
): Alarm[] {
  const known = new Set(replaced.map(({ kind, seq }) => `${kind} ${seq}`));
  // What is left of a gap that was reported is no new gap.
  const isOldGap = ({ kind, seq }: Alarm) =>
    earlier !== null &&
    gapsOf(earlier).some(
      (gap) => kind === concernOfGap(gap).kind && gap.firstSeq <= seq && seq <= gap.lastSeq,
    );
  return [...before, checked, ...later]
    .flatMap(({ alarms }) => alarms.map((alarm) => redated(alarm, standing.verdict)))
    .concat(
      standing.logAlarms,
      earlier?.suspect === 'fraud' ? [] : alarmsOfVerdict(standing.verdict),
    )
    .filter((alarm) => !known.has(`${alarm.kind} ${alarm.seq}`) && !isOldGap(alarm));
}

function statusOf(
  { upload, newRecords, standing: { verdict } }: Change,
  alarms: readonly Alarm[],
  earlier: AuditVerdict | null,
): Kept['status'] {
  const addsAnything = newRecords.length > 0 || alarms.length > 0;
  if (!addsAnything && earlier && verdict.problem?.cause === earlier.problem?.cause)
    return 'repeat';
  const { after, firstSeq } = upload.header;
  const followsGap = verdict.gaps?.some(({ lastSeq }) => lastSeq === after.seq);
  const comesFirst = after.seq >= firstSeq && after.seq < (verdict.firstSeq ?? Infinity);
  return (followsGap === true || comesFirst) && after.seq > verdict.prunedThrough
    ? 'waiting'
    : 'accepted';
}
