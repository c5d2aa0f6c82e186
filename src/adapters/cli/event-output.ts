import { CSV_HEADER, toCsvRow, toOcsf, type TimelineEntry } from '../../audit';
import { printableJson } from '../../audit/words/printable';
import { matches } from './entry-filter';
import type { Job } from './job';
import type { Options } from './options';
import type { Output } from './output';
import { appendToFile } from './output-file';

export type Entries = AsyncIterable<TimelineEntry> | Iterable<TimelineEntry>;

export interface EventOutput {
  readonly write: (entries: Entries) => Promise<void>;
  /** Resolves only if all that was written is safely there, so that a cursor may pass it. */
  readonly settle: () => Promise<void>;
}

/** With a cursor, a file is added to: what an earlier run wrote there may not have been taken yet. */
export function writeEvents(
  job: Job,
  { format, output: path = '-', cursor }: Options,
  produce: (events: EventOutput) => Promise<void>,
): Promise<void> {
  const csv = format === 'csv';
  const writeAll = (
    output: Output,
    { isEmpty, sync } = { isEmpty: true, sync: () => Promise.resolve() },
  ) => {
    let header = csv && isEmpty ? CSV_HEADER : '';
    return produce({
      async write(entries) {
        await output.write(header);
        header = '';
        for await (const entry of entries) {
          if (output.closed) break;
          if (!matches(entry, job.window)) continue;
          await output.write(csv ? toCsvRow(entry) : `${printableJson(toOcsf(entry))}\n`);
        }
        await output.flush();
      },
      async settle() {
        if (output.closed)
          throw new Error('The output was closed early, so the cursor has not moved.');
        await sync();
      },
    });
  };
  return cursor !== undefined && path !== '-'
    ? appendToFile(path, writeAll)
    : job.writeTo(path, writeAll);
}
