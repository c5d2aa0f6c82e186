import type { Turn } from '../common/queue';

export type SqlValue = string | number;

/** One private connection in autocommit mode. Its calls never overlap. */
export interface SqliteConnection {
  /** Runs a statement to its end, and gives the rows as objects keyed by column name. */
  query(sql: string, parameters: SqlValue[]): unknown[] | Promise<unknown[]>;
  /** Runs a statement that gives no rows, and tells how many it changed. */
  change(sql: string, parameters: SqlValue[]): number | Promise<number>;
  close(): void | Promise<void>;
}

export type SqliteDriver = () => SqliteConnection | Promise<SqliteConnection>;

/** Where the log lives. */
export interface LogFiles {
  /** Connects to the log that is in use. */
  readonly open: SqliteDriver;
  /** Leaves `open` reaching an empty log. Once `turn` is overtaken it must start no change. */
  setAside(turn: Turn): void | Promise<void>;
}

/** For a connection whose work has failed: that first error names the cause. */
export async function closeQuietly(connection: SqliteConnection): Promise<void> {
  try {
    await connection.close();
  } catch {
    // Nothing more can be done for it.
  }
}

/** Runs `task` on a connection of its own. */
export async function visit<Result>(
  driver: SqliteDriver,
  task: (connection: SqliteConnection) => Promise<Result>,
): Promise<Result> {
  const connection = await driver();
  try {
    const result = await task(connection);
    await connection.close();
    return result;
  } catch (error) {
    await closeQuietly(connection);
    throw error;
  }
}
