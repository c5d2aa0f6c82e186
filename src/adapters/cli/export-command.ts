import { CSV_HEADER, readTimeline, toCsvRow, toOcsf, type TimelineEntry } from '../../audit';
import { printableJson } from '../../audit/words/printable';
import { CursorFile } from './cursor-file';
import { matches } from './entry-filter';
import { ExportedSoFar } from './exported-so-far';
import { eachLog, openFiles } from './file-logs';
import type { Job } from './job';
import type { Options } from './options';
import type { Output } from './output';
import { appendToFile } from './output-file';

type Write = (entries: AsyncIterable<TimelineEntry>) => Promise<void>;

export async function exportLogs(job: Job, options: Options): Promise<void> {
  const cursor = options.cursor === undefined ? null : new CursorFile(options.cursor, options);
  const exported = cursor && new ExportedSoFar(cursor.installs);
  const files = await openFiles(job, job.fail);
  if (files.length === 0) return;
  await writeEvents(job, options, (write) =>
    eachLog(job, files, async (log) => {
      const timeline = await readTimeline(log, job.demands);
      job.record(timeline.verdict);
      await (exported ? exported.writeRest(timeline, write) : write(timeline.entries));
      await job.announce(timeline.verdict);
    }),
  );
  if (exported) await cursor.save({ installs: exported.marks });
}

/** With a cursor it adds to the output, and resolves only if all that it wrote is safely there. */
async function writeEvents(
  job: Job,
  { format, output: path = '-', cursor }: Options,
  produce: (write: Write) => Promise<void>,
): Promise<void> {
  const csv = format === 'csv';
  const writeAll = async (output: Output, isEmpty = true) => {
    let header = csv && isEmpty ? CSV_HEADER : '';
    await produce(async (entries) => {
      await output.write(header);
      header = '';
      for await (const entry of entries) {
        if (output.closed) break;
        if (!matches(entry, job.window)) continue;
        await output.write(csv ? toCsvRow(entry) : `${printableJson(toOcsf(entry))}\n`);
      }
      await output.flush();
    });
    if (cursor !== undefined && output.closed) {
      throw new Error('The output was closed before the end, so the cursor stays where it was.');
    }
  };
  await (cursor !== undefined && path !== '-'
    ? appendToFile(path, writeAll)
    : job.writeTo(path, writeAll));
}
