/* eslint-disable @typescript-eslint/no-require-imports -- Both drivers are optional peers. */
import { cpSync, existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type * as Embedded from '@electric-sql/pglite';
import type * as Postgres from 'pg';
import type { Database } from '../../server/sql';
import { messageOf } from './file-error';
import { isFolder } from './folders';

const POSTGRES_URL = /^postgres(?:ql)?:\/\/[^/?#]*(.*)/is;
const CONNECT_TIMEOUT_MS = 15_000;

export interface OpenDatabase extends Database {
  /** Which database it is, with no user or password. */
  readonly name: string;
  readonly close: () => Promise<void>;
}

/** No error repeats what was given unless it is a folder, since anything else may hold a password. */
export function openDatabase(place: string, scratchFolder: () => string): OpenDatabase {
  const db = POSTGRES_URL.test(place) ? connect(place) : openCopy(place, scratchFolder);
  return {
    ...db,
    query: (text, values) =>
      db.query(text, values).catch((error: unknown) => {
        // Where a name has several addresses, each has a failure of its own.
        const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
        throw new Error(`Cannot read the database ${db.name}: ${messageOf(cause)}`);
      }),
  };
}

function connect(url: string): OpenDatabase {
  // Otherwise the rest of a password would be taken for the host or the database, and be named.
  if (!URL.canParse(url) || POSTGRES_URL.exec(url)?.[1]?.includes('@')) {
    throw new Error('--db is not a valid URL. Percent-encode any / ? # or @ in its password.');
  }
  const { Pool } = load('pg', () => require('pg') as typeof Postgres);
  const pool = new Pool({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // An idle connection that breaks is replaced, or fails the next query.
  pool.on('error', () => undefined);
  const { host, pathname } = new URL(url);
  return {
    name: host + pathname,
    query: async (text, values) => pool.query(text, values),
    close: () => pool.end(),
  };
}

/** PGlite writes to any folder that it opens and takes no lock, which would harm a running backend. */
function openCopy(folder: string, scratchFolder: () => string): OpenDatabase {
  if (!isFolder(folder))
    throw new Error('--db is neither a postgres:// URL nor a folder that exists.');
  if (!existsSync(join(folder, 'PG_VERSION'))) {
    throw new Error(
      `${folder} is not a PGlite database. To read a folder of logs, leave out --db.`,
    );
  }
  const { PGlite } = load(
    '@electric-sql/pglite',
    () => require('@electric-sql/pglite') as typeof Embedded,
  );
  const name = realpathSync(folder);
  const copy = scratchFolder();
  cpSync(name, copy, { recursive: true, dereference: true });
  const db = new PGlite(copy);
  // The first query reports a failure to start.
  const started = db.waitReady.then(
    () => true,
    () => false,
  );
  return {
    name,
    query: (text, values) => db.query(text, values),
    close: async () => ((await started) ? db.close() : undefined),
  };
}

function load<Driver>(name: string, driver: () => Driver): Driver {
  try {
    return driver();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new Error(`Reading this database needs its driver. Run "npm install ${name}".`, {
      cause,
    });
  }
}
