import { UnreadableLogError, verifyAudit, type LogSource } from '../../audit';
import { installsIn, type Share } from '../../audit/check/split-by-log';
import { nameSources, type NamedSource } from '../../audit/read/source';
import { claimedLogId } from './claimed-install';
import { filesUnder, isFolder } from './folders';
import { severalInstalls, type Install } from './install-choice';
import type { Job } from './job';

interface File {
  readonly source: NamedSource;
  readonly path: string;
  readonly inFolder: boolean;
}

/** The files of one install, or one file that names none. */
interface FileLog extends Install {
  readonly sources: LogSource[];
}

/** Opens the files that were named, and those in and under the folders. */
export async function openFiles(job: Job, onFailure: (error: unknown) => unknown): Promise<File[]> {
  const named = [...new Set(job.paths)].filter((path) => !isFolder(path));
  const folders = job.paths.filter(isFolder);
  const { files: found, failures } = filesUnder(folders, [...named, ...job.ownFiles]);
  for (const { error } of failures) await onFailure(error);
  if (named.length + found.length + failures.length === 0) {
    throw new Error(`There are no files in ${folders.join(', ')}.`);
  }
  const files: File[] = [];
  for (const [index, path] of [...named, ...found].entries()) {
    try {
      const [source] = nameSources(await job.inputs.open(path));
      files.push({ source, path, inFolder: index >= named.length });
    } catch (error) {
      await onFailure(error);
    }
  }
  return files;
}

/** A log that fails is reported, and the rest are still read. `work` verifies before it writes. */
export async function eachLog(
  job: Job,
  files: readonly File[],
  work: (sources: LogSource[]) => Promise<void>,
): Promise<void> {
  const sorted = async () => {
    for (const { sources } of await sortIntoLogs(job, files))
      await job.attempt(() => work(sources));
  };
  if (files.length !== 1 || job.chosen) return sorted();
  // A lone file nearly always holds one log, and sorting would read it once more.
  await job.attempt(() =>
    work(files.map(({ source }) => source)).catch((error: unknown) => {
      if (areDifferentLogs(error)) return sorted();
      throw error;
    }),
  );
}

/** Reads the one log that the files hold, or that `--install` picks from them. */
export async function onlyLog<Result>(
  job: Job,
  read: (sources: LogSource[]) => Promise<Result>,
): Promise<Result> {
  const picks = job.chosen !== null || job.paths.some(isFolder);
  const files = await openFiles(job, (error) => {
    if (picks) return job.fail(error);
    throw error;
  });
  const all = files.map(({ source }) => source);
  if (!picks) {
    return read(all).catch(async (error: unknown) => {
      if (areDifferentLogs(error)) onlyInstall(await sortIntoLogs(job, files));
      throw error;
    });
  }
  const logs = await sortIntoLogs(job, files);
  const log = onlyInstall(logs);
  if (!log) return read(all);
  // What names no install may be this one's all the same, so it is not passed over in silence.
  for (const { sources } of logs.filter((other) => other !== log)) {
    await job.attempt(async () => {
      const { files: names } = await verifyAudit(sources);
      throw new Error(`${names.join(', ')} names no install, and was left out.`);
    });
  }
  return read(log.sources);
}

function onlyInstall(logs: readonly FileLog[]): FileLog | undefined {
  const installs = logs.filter(({ logId }) => logId !== null);
  if (installs.length > 1) throw severalInstalls(installs);
  return installs[0];
}

/** Parts a file that holds several installs, and leaves out those that were not chosen. */
async function sortIntoLogs(job: Job, files: readonly File[]): Promise<FileLog[]> {
  const logs = new Map<string | number, FileLog>();
  for (const { source, path, inFolder } of files) {
    const shares: Share[] = 'open' in source ? await installsIn(source) : [{ logId: null }];
    for (const { logId: named, unpacked } of shares) {
      const logId = named ?? (inFolder ? claimedLogId(path) : null);
      if (!job.wants(logId)) continue;
      const log = logs.get(logId ?? logs.size) ?? { logId, label: job.labelOf(logId), sources: [] };
      logs.set(logId ?? logs.size, log);
      const share = { ...source, unpacked };
      log.sources.push(share);
    }
  }
  if (job.chosen && ![...job.chosen].some((logId) => logs.has(logId))) {
    throw new Error(`No file here holds a log of the install ${[...job.chosen].join(' or ')}.`);
  }
  return [...logs.values()];
}

function areDifferentLogs(error: unknown): boolean {
  return error instanceof UnreadableLogError && error.code === 'different-logs';
}
