import type { SqliteConnection } from './driver';

const LAYOUT_VERSION = 1;

export async function queryNumber(connection: SqliteConnection, sql: string): Promise<number> {
  const [row] = await connection.query(sql, []);
  const [value] = Object.values(row ?? {}) as unknown[];
  if (typeof value !== 'number') throw new Error(`SQLite gave no number for "${sql}".`);
  return value;
}

export async function waitForLocks(connection: SqliteConnection): Promise<void> {
  await connection.query('PRAGMA busy_timeout = 5000', []);
}

/** Every step can be repeated, so a kill between two of them needs no repair. */
export async function prepareSchema(
  connection: SqliteConnection,
  readonly: boolean,
): Promise<void> {
  await waitForLocks(connection);
  const version = await queryNumber(connection, 'PRAGMA user_version');
  if (version > LAYOUT_VERSION) {
    const message = `The log has layout ${version}, from a newer release; this one reads layout ${LAYOUT_VERSION}.`;
    throw Object.assign(new Error(message), { code: 'newer-format' });
  }
  if (readonly) {
    const tables = "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = 'records'";
    if ((await queryNumber(connection, tables)) === 0) {
      throw new Error('This SQLite file is not an applock-kit log: it has no "records" table.');
    }
    return;
  }
  // Not WAL: a copy of the one file, from a backup say, must hold every committed record.
  await connection.query('PRAGMA journal_mode = TRUNCATE', []);
  await connection.query('PRAGMA synchronous = FULL', []);
  // On Apple hardware a plain fsync stops at the drive's cache.
  await connection.query('PRAGMA fullfsync = ON', []);
  await connection.change(
    'CREATE TABLE IF NOT EXISTS records(seq INTEGER PRIMARY KEY CHECK (seq > 0), body TEXT NOT NULL)',
    [],
  );
  if (version !== LAYOUT_VERSION) {
    await connection.change(`PRAGMA user_version = ${LAYOUT_VERSION}`, []);
  }
}
