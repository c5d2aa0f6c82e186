import { extname } from 'node:path';
import { renderReport } from '../../audit';
import { fleetCsv } from '../../audit/fleet/fleet-csv';
import { fleetPage, rowsListed } from '../../audit/fleet/fleet-page';
import type { InstallRow } from '../../audit/fleet/install-row';
import { printableJson } from '../../audit/words/printable';
import { fleetInFiles, type Fleet } from './file-fleet';
import { fleetText } from './fleet-text';
import { EXIT, type Job } from './job';
import type { Options } from './options';
import { canHaveReports, writeReport } from './reports-folder';
import { fleetInDatabase } from './stored-fleet';
import { painterFor, PLAIN } from './terminal';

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
  const named = FLEET_FORMATS.find(
    (format) => `.${format}` === extname(options.output ?? '').toLowerCase(),
  );
  const format = options.json ? 'json' : (options.format ?? named);
  const found = job.database
    ? await fleetInDatabase(job.database, window, {
        install: options.install,
        forPage: format === 'html',
      })
    : await fleetInFiles(job);
  const { rows, groups } = found;
  job.progress.clear();
  for (const { verdict } of groups) job.exitWith(EXIT_CODES[verdict]);

  const paint = options.output === undefined ? painterFor(terminal.stdout, terminal.env) : PLAIN;
  const links = format === 'html' ? await writeReports(job, options, found) : null;
  await job.writeTo(options.output, (output) => {
    if (format === 'json')
      return output.flush(`[\n${rows.map((row) => printableJson(row)).join(',\n')}\n]\n`);
    if (format === 'csv') return output.flush(fleetCsv(rows));
    return output.flush(
      links
        ? fleetPage(found, window, zone, (logId) => links.get(logId))
        : fleetText(rows, window, zone, paint),
    );
  });
}

/** Writes the report of each flagged row that the page will list, and gives the links by install. */
async function writeReports(
  job: Job,
  { output, timeZone }: Options,
  { rows, timelineOf }: Fleet,
): Promise<Map<string, string>> {
  const links = new Map<string, string>();
  if (!canHaveReports(output)) return links;
  for (const { logId, label, verdict } of rowsListed(rows, 'flagged')) {
    if (logId === null || verdict === 'unreadable') continue;
    job.progress.update(() => `Writing reports: ${links.size}`);
    await job.attempt(async () => {
      const report = await renderReport(await timelineOf(logId), { timeZone, label });
      links.set(logId, await writeReport(output, logId, report));
    });
  }
  job.progress.clear();
  return links;
}
