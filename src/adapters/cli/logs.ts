import { readTimeline, type LogSource, type Timeline, type VerifyOptions } from '../../audit';
import { eachLog, onlyLog, openFiles } from './file-logs';
import type { Job } from './job';
import type { Options } from './options';
import { installsWithLogs, onlyStoredTimeline, storedLog } from './stored-logs';

type ForEachLog = (
  work: (sources: LogSource[], demands: VerifyOptions) => Promise<void>,
) => Promise<void>;

/** Goes through the logs of the files or the database. Null if no file could be opened. */
export async function openLogs(job: Job, { install }: Options): Promise<ForEachLog | null> {
  const { database } = job;
  if (database) {
    return async (work) => {
      for await (const each of installsWithLogs(database, install)) {
        const { sources, demands } = await storedLog(database, each, job.demands);
        await job.attempt(() => work(sources, demands));
      }
    };
  }
  const files = await openFiles(job, job.fail);
  if (files.length === 0) return null;
  return (work) => eachLog(job, files, (sources) => work(sources, job.demands));
}

/** The one log that a command tells of, and whose it is. */
export async function onlyTimeline(
  job: Job,
  { install, receipt }: Options,
): Promise<Timeline & { label: string | null }> {
  const name = install ?? receipt?.receipt.claims.logId;
  if (job.database) return onlyStoredTimeline(job.database, name, job.demands);
  const timeline = await onlyLog(job, (sources) => readTimeline(sources, job.demands));
  return { ...timeline, label: job.labelOf(timeline.verdict.logId) };
}
