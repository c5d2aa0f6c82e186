import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { CSV_HEADER } from '../../audit';
import { ExportReader } from '../../audit/read/open-export';
import { UnreadableLogError } from '../../audit/verdict/verdict';
import { fileError } from './file-error';
import { fileSource } from './file-source';
import { findKeyListHeader } from './key-list';
import { Output } from './output';
import { decodeSaved } from './saved-text';

const OPENING_BYTES = 65_536;
/** These may quote a damaged record, and are no log for that. */
const OWN_OPENINGS = [
  '<!doctype html>',
  '{"category_uid"',
  '[\n{"logId"',
  CSV_HEADER,
  'log_id,label,verdict,',
];
const KEY = /^\s*([0-9a-f]{64}\s*)+$|-----BEGIN [A-Z ]*KEY-----|"kty"\s*:/i;
const RECEIPT = /^\s*eyJ[\w-]+\.[\w-]+\.[\w-]+\s*$/;
const ARCHIVES = ['\x1f\x8b', 'PK\x03\x04', 'SQLite format 3\0'];

/** `inUse` are the files that the command reads, by path or descriptor. */
export async function refuseToReplace(
  path: string,
  inUse: readonly (string | number)[],
): Promise<void> {
  const target = statOf(path);
  if (!target?.isFile()) return;
  const isTarget = (each: BigIntStats | null) =>
    each?.dev === target.dev && each.ino === target.ino;
  const what = inUse.map(statOf).some(isTarget)
    ? 'is being read'
    : await evidenceIn(path).catch((error: unknown) => {
        throw fileError('write', path, error);
      });
  if (what)
    throw new Error(`${path} ${what}, and is never replaced. Choose another file for the output.`);
}

function statOf(file: string | number): BigIntStats | null {
  try {
    return typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true });
  } catch {
    return null;
  }
}

/** By its content, because `-o segments/*` makes the first segment the output and no input. */
async function evidenceIn(path: string): Promise<string | null> {
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(OPENING_BYTES))
    .finally(() => file.close());
  const bytes = buffer.subarray(0, bytesRead);
  const opening = bytes.toString('latin1');
  if (OWN_OPENINGS.some((own) => opening.startsWith(own))) return null;
  if (ARCHIVES.some((magic) => opening.startsWith(magic))) return 'is a database or an archive';
  const { text } = decodeSaved(bytes);
  if (KEY.test(text) || findKeyListHeader(text)) return 'holds a key';
  if (RECEIPT.test(text)) return 'holds a receipt';
  try {
    const passages = new ExportReader(fileSource(path)).passages();
    await passages.next();
    await passages.return(undefined);
  } catch (error) {
    if (!(error instanceof UnreadableLogError)) throw error;
    if (error.code === 'not-a-log') return null;
  }
  return 'holds a log';
}

export function writeFile(path: string, write: (output: Output) => Promise<void>): Promise<void> {
  return withFile(path, 'w', (_, output) => write(output));
}

/** Adds whole lines to the file. `sync` resolves once what was flushed is on the disk. */
export function appendToFile(
  path: string,
  write: (output: Output, file: { isEmpty: boolean; sync: () => Promise<void> }) => Promise<void>,
): Promise<void> {
  return withFile(path, 'a+', async (file, output) => {
    const stats = await file.stat();
    if (stats.size > 0) await output.write(await endOfTornLine(file, stats.size));
    const sync = async () => (stats.isFile() ? file.sync() : undefined);
    await write(output, { isEmpty: stats.size === 0, sync });
  });
}

/** What ends a line that a kill cut short, so that it cannot swallow the next. */
async function endOfTornLine(file: FileHandle, size: number): Promise<string> {
  const length = Math.min(size, OPENING_BYTES);
  const { buffer } = await file.read(Buffer.alloc(length), 0, length, size - length);
  const torn = buffer.toString('latin1', buffer.lastIndexOf('\n') + 1);
  if (torn === '') return '';
  const inQuotes = torn.split('"').length % 2 === 0;
  return inQuotes ? '"\r\n' : '\r\n';
}

async function withFile(
  path: string,
  flags: string,
  write: (file: FileHandle, output: Output) => Promise<void>,
): Promise<void> {
  const file = await open(path, flags).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
  const stream = file.createWriteStream();
  try {
    const output = new Output(stream);
    await write(file, output);
    await output.flush();
  } finally {
    stream.destroy();
  }
}
