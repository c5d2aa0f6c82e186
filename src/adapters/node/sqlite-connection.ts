import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { SqliteConnection } from '../sqlite/driver';
import { loadSqliteDriver, type Statement } from './sqlite-drivers';

export function fileAt(path: string): string {
  if (path === ':memory:') return path;
  // Absolute, because two of the drivers would read a name that begins "file:" as a URI.
  const file = resolve(path.trim());
  if (!existsSync(dirname(file))) {
    throw new TypeError('Cannot open database because the directory does not exist');
  }
  return file;
}

function withNumbers(row: Record<string, unknown>): Record<string, unknown> {
  for (const column in row) {
    if (typeof row[column] === 'bigint') row[column] = Number(row[column]);
  }
  return row;
}

/** Behaves alike on every driver. */
export function connect(path: string, readonly: boolean): SqliteConnection {
  const database = loadSqliteDriver()(fileAt(path), readonly);
  const statements = new Map<string, Statement>();

  function prepared(sql: string): Statement {
    const statement = statements.get(sql) ?? database.prepare(sql);
    statement.setReadBigInts?.(true);
    statements.set(sql, statement);
    return statement;
  }

  return {
    query(sql, parameters) {
      const statement = prepared(sql);
      if (statement.reader !== false) return statement.all(...parameters).map(withNumbers);
      statement.run(...parameters);
      return [];
    },
    change: (sql, parameters) => Number(prepared(sql).run(...parameters).changes),
    close: () => void database.close(),
  };
}
