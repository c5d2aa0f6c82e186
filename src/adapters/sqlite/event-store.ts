import type { EventStore, StoredRecord } from '../../ports';
import type { SqliteConnection, SqliteDriver } from './driver';
import { createQueue } from '../common/queue';
import { prepareSchema, queryNumber } from './schema';

export interface SqliteEventStore extends EventStore {
  /** Lets go of the file once earlier calls have ended. A later call opens it again. */
  close(): Promise<void>;
}

const LAST_SEQ = 'SELECT coalesce(max(seq), 0) FROM records';

// One statement is one write transaction: the check and the batch cannot be parted, and no lock
// is held while JavaScript runs, or while iOS has it suspended.
const APPEND = `INSERT INTO records(seq, body)
  SELECT json_extract(value, '$.seq'), json_extract(value, '$.body') FROM json_each(?)
  WHERE (${LAST_SEQ}) = ?`;

// An edited file can hold any type in `body`. Judging the text is the journal's job.
// It is quoted because some drivers cut text at a NUL, which would hide whatever was added after it.
const READ = `SELECT seq, json_quote(coalesce(CAST(body AS TEXT), '')) AS body FROM records
  WHERE seq >= ? ORDER BY seq LIMIT ?`;

function requireRising(expectedLastSeq: number, records: readonly StoredRecord[]): void {
  let previous = expectedLastSeq;
  for (const { seq } of records) {
    if (!Number.isSafeInteger(seq) || seq <= previous) {
      throw new RangeError(
        `Sequence numbers are whole and rise: ${seq} cannot follow ${previous}.`,
      );
    }
    previous = seq;
  }
}

/** Opens on first use, and again after a failure: a prewarmed launch may find the file locked. */
export function createEventStoreOver(driver: SqliteDriver, readonly = false): SqliteEventStore {
  const enqueue = createQueue();
  let opened: SqliteConnection | null = null;

  async function open(): Promise<SqliteConnection> {
    const connection = await driver();
    try {
      await prepareSchema(connection, readonly);
      return connection;
    } catch (error) {
      try {
        await connection.close();
      } catch {
        // The first error names the cause.
      }
      throw error;
    }
  }

  function connected<Result>(task: (connection: SqliteConnection) => Promise<Result>) {
    return enqueue(async () => task((opened ??= await open())));
  }

  return {
    append: (expectedLastSeq, records) =>
      connected(async (connection) => {
        requireRising(expectedLastSeq, records);
        const accepted =
          records.length === 0
            ? (await queryNumber(connection, LAST_SEQ)) === expectedLastSeq
            : (await connection.change(APPEND, [JSON.stringify(records), expectedLastSeq])) > 0;
        return accepted ? 'appended' : 'conflict';
      }),
    read: (fromSeq, limit) =>
      connected(async (connection) => {
        // SQLite takes a negative limit as "all", and refuses one that is not an integer.
        const count = Math.min(Math.max(Math.floor(limit), 0), Number.MAX_SAFE_INTEGER);
        const rows = (await connection.query(READ, [fromSeq, count])) as StoredRecord[];
        return Array.from(rows, ({ seq, body }) => ({ seq, body: JSON.parse(body) as string }));
      }),
    lastSeq: () => connected((connection) => queryNumber(connection, LAST_SEQ)),
    prune: (throughSeq) =>
      connected(async (connection) => {
        await connection.change('DELETE FROM records WHERE seq <= ?', [throughSeq]);
      }),
    close: () =>
      enqueue(async () => {
        const connection = opened;
        opened = null;
        await connection?.close();
      }),
  };
}
