import { renderSearch } from '../../audit/report/report';
import { printableJson, printableLabel } from '../../audit/words/printable';
import { matches } from './entry-filter';
import { EXIT, type Job } from './job';
import { onlyTimeline } from './logs';
import type { Options } from './options';
import { searchFor } from './search';
import { painterFor } from './terminal';
import { entryLines, verdictBlock } from './text';

export async function show(job: Job, options: Options): Promise<void> {
  const { stdout, terminal, zone, window } = job;
  const { verdict, entries, label } = await onlyTimeline(job, options);
  job.record(verdict);
  const paint = painterFor(terminal.stdout, terminal.env);
  const seqWidth = String(verdict.lastSeq).length;
  const { json } = options;
  const search = searchFor(options, verdict);

  await stdout.write(json ? `{"verdict":${printableJson(verdict)},"entries":[` : '');
  const whose = label === null ? '' : `This is the log of ${printableLabel(label)}. `;
  await stdout.write(
    json ? '' : `${verdictBlock(verdict, paint, zone)}\n${whose}Times are in ${zone.name}.\n`,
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

export async function report(job: Job, options: Options): Promise<void> {
  const timeline = await onlyTimeline(job, options);
  job.record(timeline.verdict);
  const search = searchFor(options, timeline.verdict);
  const page = await renderSearch(
    timeline,
    { ...job.window, timeZone: options.timeZone, label: timeline.label },
    search,
  );
  job.progress.clear();
  await job.writeTo(options.output, (output) => output.flush(page));
  await job.announce(timeline.verdict);
  const result = search?.result();
  if (result) await job.tell(result.message);
  if (result?.found === false) job.exitWith(EXIT.notIntact);
}
