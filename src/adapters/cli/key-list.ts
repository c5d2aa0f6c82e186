import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Registration } from '../../audit/fleet/install-row';
import { KEY_FORMS, readPublicKey } from '../../audit/read/public-key';
import { excerpt, printableLabel } from '../../audit/words/printable';
import { fileError } from './file-error';
import { decodeSaved } from './saved-text';

const SEPARATORS = [',', ';', '\t', '|'];
/** Room for a title, a date and blank rows. */
const ROWS_ABOVE_HEADER = 20;

export interface KeyList {
  readonly installs: ReadonlyMap<string, Registration>;
  /** What had to be guessed, for the user to be told. */
  readonly caveat: string | null;
}

interface Header {
  readonly line: number;
  readonly delimiter: string;
  readonly names: string[];
}

const columnName = (cell: string) => cell.toLowerCase().replace(/[^a-z]/g, '');
/** A spreadsheet is told to leave digits alone by an apostrophe, or by ="…". */
const cellText = (cell = '') => cell.trim().replace(/^'|^="(.*)"$/s, '$1');

export function findKeyListHeader(text: string): Header | null {
  for (const [index, row] of text.split(/\r\n?|\n/, ROWS_ABOVE_HEADER + 1).entries()) {
    for (const delimiter of SEPARATORS) {
      const names = row.split(delimiter).map(columnName);
      if (names.includes('logid') && names.includes('publickey'))
        return { line: index + 1, delimiter, names };
    }
  }
  return null;
}

export function readKeyList(path: string): KeyList {
  const { text, guessed } = decodeSaved(bytesOf(path));
  const header = findKeyListHeader(text);
  if (!header) {
    throw new Error(
      `${path} is not a key list: save it as CSV, with a row that names the columns log_id and public_key.`,
    );
  }
  const { names } = header;
  const twice = ['logid', 'publickey'].some(
    (name) => names.indexOf(name) !== names.lastIndexOf(name),
  );
  if (twice)
    throw new Error(`${path}, line ${header.line}: log_id or public_key heads two columns.`);

  const installs = new Map<string, Registration>();
  for (const { cells, line } of rowsOf(path, text, header)) {
    const cell = (name: string) => cellText(cells[names.indexOf(name)]);
    const fail = (why: string) => new Error(`${path}, line ${line}: ${why}.`);
    // Lists that were run together repeat their header.
    if (columnName(cell('logid')) === 'logid') continue;
    if (isLabelCut(cells, names))
      throw fail('it has more cells than the header. Put a label with a separator in it in quotes');
    const logId = cell('logid').toLowerCase();
    const publicKey = readPublicKey(cell('publickey'));
    if (!/^[0-9a-f]{32}$/.test(logId)) throw fail(misfitLogId(cell('logid')));
    if (!publicKey) throw fail(`public_key must be ${KEY_FORMS}`);
    const earlier = installs.get(logId);
    if (earlier && earlier.publicKey !== publicKey)
      throw fail(`the install ${logId} is listed with two keys`);
    const label = labelIn(cell('label'));
    installs.set(logId, { publicKey, label: earlier?.label ?? (label || null) });
  }
  const caveat = `${path} is not in UTF-8 or UTF-16, so its labels were read as Windows-1252. If they look wrong, save it as "CSV UTF-8".`;
  return { installs, caveat: guessed ? caveat : null };
}

/** An unquoted separator pushes the rest of a label, and all after it, into columns with no name. */
function isLabelCut(cells: readonly string[], names: readonly string[]): boolean {
  const next = names.indexOf('label') + 1;
  const overflows = cells.length > names.length || !names[next];
  return next > 0 && overflows && (cells[next] ?? '').trim() !== '';
}

export function labelIn(cell: string): string {
  return printableLabel(cell.normalize().trim().replace(/\s+/g, ' '));
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function rowsOf(path: string, text: string, { line, delimiter }: Header) {
  const rows: { cells: string[]; line: number }[] = [];
  // Blank lines stand in for the title, whose quotes need not pair up, and keep the numbers true.
  const body = text
    .split(/\r\n?|\n/)
    .fill('', 0, line)
    .join('\n');
  try {
    parse(body, {
      delimiter,
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record: (cells: string[], { lines }) => {
        if (cells.some((cell) => !/^(```\w*)?$/.test(cell.trim())))
          rows.push({ cells, line: lines });
        return null;
      },
    });
  } catch (error) {
    throw fileError('read', path, error);
  }
  return rows;
}

function misfitLogId(cell: string): string {
  const rounded = /^\d[.,]\d+e\+\d+$/i.test(cell);
  const advice = rounded ? '. A spreadsheet took it for a number: import the column as text' : '';
  return `log_id must be 32 hexadecimal digits, not "${excerpt(cell)}"${advice}`;
}
