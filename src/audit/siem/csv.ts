import type { TimelineEntry } from '../timeline/entry';
import { printableJson } from '../words/printable';
import { isoTime } from '../words/quantities';

const COLUMNS: Record<string, (entry: TimelineEntry) => string | number | null> = {
  log_id: ({ logId }) => logId,
  seq: ({ seq }) => seq,
  time: ({ at }) => isoTime(at),
  trust: ({ trust }) => trust,
  type: ({ type }) => type,
  outcome: ({ outcome }) => outcome,
  session: ({ session }) => session,
  method: ({ method }) => method,
  description: ({ text, branch }) => (branch === undefined ? text : `[branch ${branch}] ${text}`),
  concerns: ({ concerns }) => concerns.map(({ kind }) => kind).join(' '),
  problem: ({ problem }) => problem,
  event: ({ event }) => event && printableJson(event),
  hash: ({ hash }) => hash,
};

export const CSV_HEADER = csvLine(Object.keys(COLUMNS));

/** One RFC 4180 row, with its line ending, to go under `CSV_HEADER`. */
export function toCsvRow(entry: TimelineEntry): string {
  return csvLine(Object.values(COLUMNS).map((read) => read(entry)));
}

export function csvLine(values: readonly (string | number | null)[]): string {
  return `${values.map((value) => cell(String(value ?? ''))).join()}\r\n`;
}

function cell(value: string): string {
  // A spreadsheet runs what starts like a formula, and in some locales starts a cell at ";" too.
  const text = value.replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
