import { readTimeline } from '../../audit';
import { printableLabel } from '../../audit/words/printable';
import { CursorFile } from './cursor-file';
import { writeEvents } from './event-output';
import { ExportedSoFar } from './exported-so-far';
import type { Collected } from './inputs';
import type { Job } from './job';
import { openLogs } from './logs';
import type { Options } from './options';
import { storedInstalls } from './stored-logs';

/** So that a long export which is killed need not start over. */
const UPLOADS_BETWEEN_SAVES = 1_000;

export async function exportLogs(job: Job, options: Options): Promise<void> {
  const { cursor: path } = options;
  if (job.database && path !== undefined) return exportArrivals(job, options, job.database, path);
  const cursor = path === undefined ? null : new CursorFile(path, 'files', options);
  const exported = cursor && new ExportedSoFar(cursor.place.installs);
  const eachLog = await openLogs(job, options);
  if (!eachLog) return;
  await writeEvents(job, options, async ({ write, settle }) => {
    await eachLog(async (log, demands) => {
      const timeline = await readTimeline(log, demands);
      job.record(timeline.verdict);
      await (exported ? exported.writeRest(timeline, write) : write(timeline.entries));
      await job.announce(timeline.verdict);
    });
    if (!exported) return;
    await settle();
    await cursor.save({ installs: exported.marks });
  });
}

/** The database knows the order in which uploads arrived, so its cursor is one place in that order. */
async function exportArrivals(
  job: Job,
  options: Options,
  database: Collected,
  path: string,
): Promise<void> {
  const { install, nonce, continuesFrom } = options;
  if (nonce !== undefined || continuesFrom) {
    throw new Error('--nonce and --continues-from cannot be used with both --db and --cursor.');
  }
  const scope = `${install === undefined ? '' : `${install} in `}the database ${database.name}`;
  const file = new CursorFile(path, scope, options);
  const chosen = await choiceIn(database, install);
  const announced = new Set<string>();

  await writeEvents(job, options, async ({ write, settle }) => {
    let [{ arrival }, uploads] = [file.place, 0];
    const save = () => settle().then(() => file.save({ arrival }));
    for await (const batch of database.events({ cursor: arrival, logId: chosen.logId })) {
      const { logId, customer, verdict, entries } = batch;
      if (customer === (chosen.customer ?? customer)) {
        job.record(verdict);
        await write(entries);
        if (!verdict.intact && !announced.has(logId)) {
          announced.add(logId);
          await job.announce({ ...verdict, files: [printableLabel(customer)] });
        }
      }
      arrival = batch.cursor;
      if (++uploads % UPLOADS_BETWEEN_SAVES === 0) await save();
    }
    await save();
  });
}

/** A customer is followed by name, since an install that is registered midway is theirs too. */
async function choiceIn(
  database: Collected,
  name: string | undefined,
): Promise<{ logId?: string; customer?: string }> {
  if (name === undefined) return {};
  const { value: first } = await storedInstalls(database, name).next();
  return first?.logId === name.toLowerCase() ? { logId: first.logId } : { customer: name };
}
