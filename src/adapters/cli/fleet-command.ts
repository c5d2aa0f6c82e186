import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { fleetCsv } from '../../audit/fleet/fleet-csv';
import { fleetPage } from '../../audit/fleet/fleet-page';
import {
  rowWithoutLog,
  unreadableRow,
  worstFirst,
  type InstallRow,
} from '../../audit/fleet/install-row';
import { printable, printableJson } from '../../audit/words/printable';
import { messageOf } from './file-error';
import type { InstallFiles } from './fleet-tasks';
import { fleetText } from './fleet-text';
import { filesUnder } from './folders';
import { EXIT, type Job } from './job';
import type { Options } from './options';
import { painterFor, PLAIN } from './terminal';
import { Threads } from './threads';

export const FLEET_FORMATS = ['text', 'json', 'csv', 'html'] as const;

const EXIT_CODES: Record<InstallRow['verdict'], number> = {
  intact: EXIT.intact,
  'no-log': EXIT.intact,
  'not-intact': EXIT.notIntact,
  'unknown-install': EXIT.notIntact,
  unreadable: EXIT.unreadable,
};

export async function fleet(job: Job, options: Options): Promise<void> {
  const { window, zone, terminal } = job;
  const rows = (await assessFleet(job, options)).sort(worstFirst);
  job.progress.clear();
  for (const { verdict } of rows) job.exitWith(EXIT_CODES[verdict]);

  const named = FLEET_FORMATS.find(
    (format) => `.${format}` === extname(options.output ?? '').toLowerCase(),
  );
  const format = options.json ? 'json' : (options.format ?? named);
  const paint = options.output === undefined ? painterFor(terminal.stdout, terminal.env) : PLAIN;
  await job.writeTo(options.output, (output) => {
    if (format === 'json')
      return output.flush(`[\n${rows.map((row) => printableJson(row)).join(',\n')}\n]\n`);
    if (format === 'csv') return output.flush(fleetCsv(rows));
    return output.flush(
      format === 'html' ? fleetPage(rows, window, zone) : fleetText(rows, window, zone, paint),
    );
  });
}

async function assessFleet(job: Job, { keys, output }: Options): Promise<InstallRow[]> {
  const { window, installs: listed } = job;
  const { files, failures } = filesUnder(job.paths, [keys ?? '', output ?? '']);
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
      const registration = listed?.get(logId ?? '');
      const install = installs.get(logId ?? index) ?? { logId, registration, shares: [], window };
      installs.set(logId ?? index, install);
      install.shares.push(share);
    }
    const silent = [...(listed ?? [])].filter(([logId]) => !installs.has(logId));
    return [
      ...(await threads.map(
        'assess',
        [...installs.values()],
        progress('Verifying installs', installs.size),
      )),
      ...failures.map(({ path, error }) => unreadableRow([printable(path)], messageOf(error))),
      ...silent.map(([logId, registration]) => rowWithoutLog(logId, registration)),
    ];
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
