/* eslint-disable @typescript-eslint/no-require-imports -- optional peers */
import type { SqlValue } from '../sqlite/driver';

/** What the three drivers have in common, and where they differ. */
export interface Statement {
  all(...parameters: SqlValue[]): Record<string, unknown>[];
  run(...parameters: SqlValue[]): { changes: number | bigint };
  /** better-sqlite3 alone, whose `all` refuses a statement that gives no rows. */
  readonly reader?: boolean;
  /** The other two, which would otherwise throw on an integer past 2^53. */
  setReadBigInts?(on: boolean): void;
}

export interface Database {
  prepare(sql: string): Statement;
  close(): unknown;
}

type Open = (path: string, readonly: boolean) => Database;
type Constructor<Options> = new (path: string, options: Options) => Database;
interface NodeSqlite {
  readonly DatabaseSync: Constructor<{ readOnly: boolean }>;
}

const openWith =
  ({ DatabaseSync }: NodeSqlite): Open =>
  (path, readOnly) =>
    new DatabaseSync(path, { readOnly });

function loadBuiltIn(): Open {
  // Node 22 prints a warning as the module loads, which would end up among a command's errors.
  // eslint-disable-next-line @typescript-eslint/unbound-method -- put back, never called
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    const sqlite = process.getBuiltinModule('node:sqlite') as NodeSqlite | undefined;
    if (!sqlite) throw new Error(`Node ${process.version} has no node:sqlite.`);
    return openWith(sqlite);
  } finally {
    process.emitWarning = emitWarning;
  }
}

// Not a literal `require`, so that a host's bundler leaves this addon beside its binaries.
const PREBUILT = '@photostructure/sqlite';
const loadPrebuilt = (): Open => openWith(require(PREBUILT) as NodeSqlite);

function loadBetterSqlite(): Open {
  const BetterSqlite = require('better-sqlite3') as Constructor<{ readonly: boolean }>;
  return (path, readonly) => new BetterSqlite(path, { readonly });
}

/** The first driver that loads. */
export function loadSqliteDriver(): Open {
  const failures: unknown[] = [];
  for (const load of [loadBuiltIn, loadPrebuilt, loadBetterSqlite]) {
    try {
      return load();
    } catch (failure) {
      failures.push(failure);
    }
  }
  throw new Error(
    'Opening a SQLite log needs Node 22.13 or later, or a driver. ' +
      `Run "npm install ${PREBUILT}@1" (prebuilt) or "npm install better-sqlite3@12".`,
    { cause: new AggregateError(failures, 'No SQLite driver could be loaded.') },
  );
}
