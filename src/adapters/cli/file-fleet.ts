import { statSync } from 'node:fs';
import { readTimeline, type Timeline } from '../../audit';
import type { Overview } from '../../audit/fleet/fleet-page';
import { rowWithoutLog, unreadableRow, worstFirst } from '../../audit/fleet/install-row';
import { printable } from '../../audit/words/printable';
import { messageOf } from './file-error';
import { sourcesOf, type InstallFiles } from './fleet-tasks';
import { filesUnder } from './folders';
import type { Job } from './job';
import { Threads } from './threads';

export interface Fleet extends Overview {
  readonly timelineOf: (logId: string) => Promise<Timeline>;
}

/** Verifies every install in the job's folders. */
export async function fleetInFiles(job: Job): Promise<Fleet> {
  const { window, installs: listed } = job;
  const { files, failures } = filesUnder(job.paths, job.ownFiles);
  if (files.length === 0)
    throw failures[0]?.error ?? new Error(`There are no files in ${job.paths.join(', ')}.`);
  const progress = (verb: string, total: number) => (done: number) =>
    job.progress.update(() => `${verb}: ${done} of ${total}`);

  const threads = new Threads(job.workerScript, (most) => bytesIn(files, most));
  try {
    const installs = new Map<string | number, InstallFiles>();
    const shares = (
      await threads.map('identify', files, progress('Sorting files', files.length))
    ).flat();
    for (const [index, share] of shares.entries()) {
      const { logId } = share;
      if (!job.wants(logId)) continue;
      const registration = listed?.get(logId ?? '');
      const install = installs.get(logId ?? index) ?? { logId, registration, shares: [], window };
      installs.set(logId ?? index, install);
      install.shares.push(share);
    }
    const silent = [...(listed ?? [])].filter(
      ([logId]) => job.wants(logId) && !installs.has(logId),
    );
    if (
      job.chosen &&
      silent.length === 0 &&
      ![...job.chosen].some((logId) => installs.has(logId))
    ) {
      throw new Error(
        `Neither the key list nor any file has the install ${[...job.chosen].join()}.`,
      );
    }
    const rows = [
      ...(await threads.map(
        'assess',
        [...installs.values()],
        progress('Verifying installs', installs.size),
      )),
      ...failures.map(({ path, error }) => unreadableRow([printable(path)], messageOf(error))),
      ...silent.map(([logId, registration]) => rowWithoutLog(logId, registration)),
    ].sort(worstFirst);
    const timelineOf = (logId: string) => {
      const install = installs.get(logId);
      return readTimeline(install ? sourcesOf(install) : [], job.demands);
    };
    return { rows, groups: rows, timelineOf };
  } finally {
    await threads.close();
  }
}

function bytesIn(files: readonly string[], most: number): number {
  let bytes = 0;
  for (const path of files) {
    if ((bytes += statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= most) break;
  }
  return bytes;
}
