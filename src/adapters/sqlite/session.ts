import { createQueue } from '../common/queue';
import { markDamage } from './damage';
import { closeQuietly, type LogFiles, type SqliteConnection } from './driver';
import { prepareSchema } from './schema';

export interface Session {
  run<Result>(task: (connection: SqliteConnection) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
  setAside(): Promise<void>;
}

/**
 * Lends one connection to one task at a time. It opens on first use, and again after a failure to
 * open: a prewarmed launch may find the file locked. A task that does not answer keeps the
 * connection, since closing under a running statement blocks or crashes, and the next opens another.
 */
export function createSession(files: LogFiles, readonly: boolean): Session {
  const enqueue = createQueue();
  let idle: SqliteConnection | null = null;

  function takeIdle(): SqliteConnection | null {
    const connection = idle;
    idle = null;
    return connection;
  }

  async function open(): Promise<SqliteConnection> {
    const connection = await files.open();
    try {
      await prepareSchema(connection, readonly);
      return connection;
    } catch (error) {
      await closeQuietly(connection);
      throw error;
    }
  }

  return {
    run: (task) =>
      enqueue(async (turn) => {
        const connection = takeIdle() ?? (await open());
        try {
          return await task(connection);
        } finally {
          if (turn.isOvertaken()) await closeQuietly(connection);
          else idle = connection;
        }
      }).catch((error: unknown) => {
        throw markDamage(error);
      }),
    close: () => enqueue(async () => takeIdle()?.close()),
    setAside: () =>
      enqueue(async (turn) => {
        if (readonly) throw new Error('A log that is open read-only cannot be set aside.');
        const connection = takeIdle();
        if (connection) await closeQuietly(connection);
        await files.setAside(turn);
      }),
  };
}
