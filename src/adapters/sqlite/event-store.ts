import type { EventStore, StoredRecord } from '../../ports';
import { checkedSeq } from './damage';
import type { LogFiles, SqliteConnection } from './driver';
import { textOfHex } from './hex-text';
import { createSession } from './session';

export interface SqliteEventStore extends EventStore {
  /** Lets go of the file once earlier calls have ended. A later call opens it again. */
  close(): Promise<void>;
}

/** A log must leave this many numbers free, or its next batch could never be written. */
const ROOM_TO_APPEND = 2 ** 20;

const LAST_SEQ = 'SELECT coalesce(max(seq), 0) AS seq FROM records';

// One statement is one write transaction: the check and the batch cannot be parted, and no lock
// is held while JavaScript runs, or while iOS has it suspended. Run late, it replaces nothing.
const APPEND = `INSERT INTO records(seq, body)
  SELECT json_extract(value, '$.seq'), json_extract(value, '$.body') FROM json_each(?)
  WHERE (${LAST_SEQ}) = ?`;

// An edited file can hold any type in `body`. Judging the text is the journal's job.
// It is quoted because some drivers cut text at a NUL, which would hide whatever was added after it.
const READ = `SELECT seq, json_quote(coalesce(CAST(body AS TEXT), '')) AS body FROM records
  WHERE seq >= ? ORDER BY seq LIMIT ?`;

const READ_HEX = 'SELECT seq, hex(body) AS body FROM records WHERE seq >= ? ORDER BY seq LIMIT ?';

async function readPage(connection: SqliteConnection, range: number[]): Promise<StoredRecord[]> {
  const select = async (sql: string) => (await connection.query(sql, range)) as StoredRecord[];
  const quoted = await select(READ);
  // On JavaScriptCore, text that is not UTF-8 arrives empty, without even its quotes.
  if (quoted.some(({ body }) => !body)) {
    return Array.from(await select(READ_HEX), ({ seq, body }) => ({ seq, body: textOfHex(body) }));
  }
  return Array.from(quoted, ({ seq, body }) => ({ seq, body: JSON.parse(body) as string }));
}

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

export function createEventStoreOver(files: LogFiles, readonly = false): SqliteEventStore {
  const session = createSession(files, readonly);
  // An auditor is given every row as it is, so that the verdict can say what is wrong with it.
  const checked = readonly ? Number : checkedSeq;

  async function lastSeq(connection: SqliteConnection): Promise<number> {
    const [row] = (await connection.query(LAST_SEQ, [])) as { seq: unknown }[];
    return checked(row?.seq, ROOM_TO_APPEND);
  }

  async function insert(
    connection: SqliteConnection,
    expectedLastSeq: number,
    records: readonly StoredRecord[],
  ): Promise<boolean> {
    requireRising(expectedLastSeq, records);
    const batch = [JSON.stringify(records), expectedLastSeq];
    if (records.length > 0 && (await connection.change(APPEND, batch)) > 0) return true;
    // Asked after a refusal too, so that an absurd last row is damage and not a conflict.
    return (await lastSeq(connection)) === expectedLastSeq && records.length === 0;
  }

  return {
    append: (expectedLastSeq, records) =>
      session.run(async (connection) =>
        (await insert(connection, expectedLastSeq, records)) ? 'appended' : 'conflict',
      ),
    read: (fromSeq, limit) =>
      session.run(async (connection) => {
        // SQLite takes a negative limit as "all", and refuses one that is not an integer.
        const count = Math.min(Math.max(Math.floor(limit), 0), Number.MAX_SAFE_INTEGER);
        const rows = await readPage(connection, [fromSeq, count]);
        return rows.map(({ seq, body }) => ({ seq: checked(seq), body }));
      }),
    lastSeq: () => session.run(lastSeq),
    prune: (throughSeq) =>
      session.run(async (connection) => {
        await connection.change('DELETE FROM records WHERE seq <= ?', [throughSeq]);
      }),
    setAside: () => session.setAside(),
    close: () => session.close(),
  };
}
