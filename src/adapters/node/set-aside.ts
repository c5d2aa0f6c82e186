import { randomBytes } from 'node:crypto';
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname } from 'node:path';

/** SQLite finds these by the database's name, and may need them to make it whole. */
const COMPANIONS = ['-journal', '-wal', '-shm'];

function flush(path: string, flags: 'r' | 'r+'): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function flushDirectory(file: string): void {
  // Windows cannot flush a directory.
  if (process.platform !== 'win32') flush(dirname(file), 'r');
}

/**
 * Renames the database, which is the one atomic step. Its companions are copied first and removed
 * last, so that a kill leaves them beside it under either name. SQLite discards any that are left
 * beside the new, empty file.
 */
export function setFileAside(file: string): void {
  if (!lstatSync(file, { throwIfNoEntry: false })) return;
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const aside = `${file}.set-aside-${time}-${randomBytes(8).toString('hex')}`;
  const companions = COMPANIONS.filter((suffix) => existsSync(file + suffix));
  for (const suffix of companions) {
    copyFileSync(file + suffix, aside + suffix, constants.COPYFILE_EXCL);
    flush(aside + suffix, 'r+');
  }
  flushDirectory(file);
  renameSync(file, aside);
  flushDirectory(file);
  for (const suffix of companions) rmSync(file + suffix, { force: true });
}
