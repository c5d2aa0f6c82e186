import { CSV_HEADER, readTimeline, toCsvRow, toOcsf, type TimelineEntry } from '../../audit';
import { renderSearch } from '../../audit/report/report';
import { printableJson } from '../../audit/words/printable';
import { isWithin, type TimeWindow } from '../../audit/words/window';
import { EXIT, type Job } from './job';
import type { Options } from './options';
import { searchFor } from './search';
import { painterFor } from './terminal';
import { entryLines, verdictBlock } from './text';

export async function show(job: Job, options: Options): Promise<void> {
  const { stdout, terminal, zone, window } = job;
  const { verdict, entries } = await readTimeline(await job.onlyLog(), job.demands);
  job.record(verdict);
  const paint = painterFor(terminal.stdout, terminal.env);
  const seqWidth = String(verdict.lastSeq).length;
  const { json } = options;
  const search = searchFor(options, verdict);

  await stdout.write(json ? `{"verdict":${printableJson(verdict)},"entries":[` : '');
  await stdout.write(
    json ? '' : `${verdictBlock(verdict, paint, zone)}\nTimes are in ${zone.name}.\n`,
  );
  let shown = 0;
  for await (const entry of entries) {
    if (stdout.closed && !search) break;
    const passedOver = search?.isSought(entry) === false && entry.problem === null;
    if (passedOver || !matches(entry, window, options.type)) continue;
    if (terminal.stdout.isTTY) job.progress.clear();
    const comma = shown++ > 0 ? ',' : '';
    await stdout.write(
      json ? `${comma}\n${printableJson(entry)}` : entryLines(entry, seqWidth, paint, zone),
    );
  }
  job.progress.clear();
  const result = await job.attempt(() => search?.result());
  if (result?.found === false) job.exitWith(EXIT.notIntact);
  if (json) await stdout.flush(`\n]${result ? `,"search":${printableJson(result)}` : ''}}\n`);
  else if (result)
    await stdout.flush(`\n${paint(result.found ? 'strong' : 'bad', result.message)}\n`);
  else await stdout.flush(shown === 0 && !search ? 'No records match.\n' : '');
  // Again at the end, where the eye lands, and on standard error, which no filter takes away.
  if (!verdict.intact) await job.announce(verdict);
}

/** The bad record and unreadable ones pass every filter: any could be the one that is sought. */
function matches(
  { at, type, problem }: TimelineEntry,
  window: TimeWindow,
  types?: string[],
): boolean {
  if (at === null || problem !== null) return true;
  return isWithin(window, at) && (types?.includes(type) ?? true);
}

export async function report(job: Job, options: Options): Promise<void> {
  const timeline = await readTimeline(await job.onlyLog(), job.demands);
  job.record(timeline.verdict);
  const search = searchFor(options, timeline.verdict);
  const page = await renderSearch(timeline, { ...job.window, timeZone: options.timeZone }, search);
  job.progress.clear();
  await job.writeTo(options.output, (output) => output.flush(page));
  await job.announce(timeline.verdict);
  const result = search?.result();
  if (result) await job.tell(result.message);
  if (result?.found === false) job.exitWith(EXIT.notIntact);
}

export async function exportLogs(job: Job, options: Options): Promise<void> {
  const csv = options.format === 'csv';
  const sources = await job.sources();
  if (sources.length === 0) return;
  await job.writeTo(options.output, async (output) => {
    let header = csv ? CSV_HEADER : '';
    await job.eachLog(sources, async (log) => {
      const { verdict, entries } = await readTimeline(log, job.demands);
      job.record(verdict);
      await output.write(header);
      header = '';
      for await (const entry of entries) {
        if (output.closed) break;
        if (!matches(entry, job.window)) continue;
        await output.write(csv ? toCsvRow(entry) : `${printableJson(toOcsf(entry))}\n`);
      }
      await output.flush();
      await job.announce(verdict);
    });
  });
}
