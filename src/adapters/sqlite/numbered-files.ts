import { visit, type LogFiles, type SqliteConnection } from './driver';
import { markDamage } from './damage';
import { prepareSchema, queryNumber, waitForLocks } from './schema';

/** More files in a row than this that cannot be read are a fault of the disk, not of the files. */
const MOST_UNREADABLE = 8;

interface Latest {
  readonly number: number;
  /** Present when that file could not be read, and so may not be in use at all. */
  readonly doubt?: { readonly error: unknown };
}

/**
 * The phones' modules cannot rename a file. So a log is set aside by leaving it where it is and
 * beginning the next of `name.db`, `name.1.db`, `name.2.db`. The one in use is the last before an
 * empty file: no pointer can be damaged, and SQLite's first commit is the atomic step. Looking for it
 * leaves that empty file behind at each launch.
 */
export function numberedFiles(
  name: string,
  connect: (fileName: string) => SqliteConnection | Promise<SqliteConnection>,
): LogFiles {
  const driverOf = (number: number) => () => connect(`${name}${number ? `.${number}` : ''}.db`);

  const isEmpty = (number: number) =>
    visit(driverOf(number), async (connection) => {
      await waitForLocks(connection);
      return (await queryNumber(connection, 'PRAGMA page_count')) === 0;
    });

  async function findLatest(): Promise<Latest> {
    let latest: Latest = { number: 0 };
    for (let number = 1, unreadable = 0; ; number++) {
      try {
        if (await isEmpty(number)) return latest;
        [latest, unreadable] = [{ number }, 0];
      } catch (error) {
        const isDamaged = markDamage(error) !== error;
        if (!isDamaged && ++unreadable > MOST_UNREADABLE) throw error;
        latest = isDamaged ? { number } : { number, doubt: { error } };
      }
    }
  }

  return {
    async open() {
      const { number, doubt } = await findLatest();
      if (doubt) throw doubt.error;
      return driverOf(number)();
    },
    async setAside(turn) {
      let begun: number | null = null;
      // A second round is needed only where a file went missing from the middle of the row.
      for (;;) {
        const { number, doubt } = await findLatest();
        if (number === begun) return;
        if (doubt && begun !== null) throw doubt.error;
        if (turn.isOvertaken()) throw new Error('SQLite answered too late to set the log aside.');
        begun = number + 1;
        await visit(driverOf(begun), (connection) => prepareSchema(connection, false));
      }
    },
  };
}
