import { join } from 'node:path';
import { majorVersionOf } from './bundle';
import { openDatabase } from './database';

function open(phone, path) {
  phone.call('sqlite.open', path);
  return openDatabase(path);
}

/** Both modules hand a 64-bit integer to JavaScript as a double. */
const withDoubles = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([name, value]) => [
      name,
      typeof value === 'bigint' ? Number(value) : value,
    ]),
  );

/** Like `sqlite3_changes`, the count is that of the connection's latest write. */
function execute(database, statement, parameters) {
  statement.setReadBigInts(true);
  const rows = statement.all(...parameters).map(withDoubles);
  const names = statement.columns().map(({ name }) => name);
  return { rows, names, changes: database.prepare('SELECT changes()').pluck().get() };
}

/** Stands in for SQLiteModule.swift, over real SQLite. */
export function expoSqlite(phone) {
  class NativeDatabase {
    database;
    constructor(path, options) {
      phone.call('sqlite.options', options);
      this.database = open(phone, path);
    }
    async initAsync() {}
    async closeAsync() {
      phone.call('sqlite.close');
      this.database.close();
    }
    async prepareAsync(statement, sql) {
      statement.sql = sql;
    }
  }
  class NativeStatement {
    sql;
    names;
    remaining;
    async runAsync({ database }, parameters) {
      phone.call('sqlite.run', this.sql, database);
      const statement = database.prepare(this.sql);
      const { rows, names, changes } = execute(database, statement, Object.values(parameters));
      const [firstRowValues = [], ...remaining] = rows.map(Object.values);
      Object.assign(this, { names, remaining });
      return { lastInsertRowId: 0, changes, firstRowValues };
    }
    getAllAsync = async () => this.remaining;
    getColumnNamesAsync = async () => this.names;
    async finalizeAsync() {}
  }
  for (const { prototype } of [NativeDatabase, NativeStatement]) phone.mayHang(prototype);
  return {
    defaultDatabaseDirectory: phone.directory,
    ensureDatabasePathExistsAsync: async () => phone.call('sqlite.directory'),
    NativeDatabase,
    NativeStatement,
  };
}

/** The oldest version leaves it to its JavaScript to make objects of the rows. */
const BUILDS_ROWS = majorVersionOf('@op-engineering/op-sqlite') > 15;

/** The driver beneath gives no number for a statement that fails while it runs. */
const CODES = { 'NOT NULL constraint': 1299, 'disk is full': 13, 'image is malformed': 11 };
const codeIn = (message) => Object.entries(CODES).find(([words]) => message.includes(words))?.[1];

/** Words an error of SQLite's as op-sqlite does. One that a test planted passes unchanged. */
function asOpSqlite(context, act) {
  try {
    return act();
  } catch (error) {
    if (!error.sqliteExtendedCode && error.code !== 'ERR_SQLITE_ERROR') throw error;
    const extendedCode = error.sqliteExtendedCode ?? codeIn(error.message) ?? 1;
    const code = extendedCode & 0xff;
    const words = error.message.replace(/^Failed to open database: /, '');
    const message = `[op-sqlite] ${context}: ${words} (code ${code}, extended code ${extendedCode})`;
    throw Object.assign(new Error(message), { code, extendedCode });
  }
}

/** Only what fits a C `int` is bound as an integer. */
const asBound = (value) => (value === (value | 0) ? BigInt(value) : value);

/**
 * On JavaScriptCore text ends at a NUL, and is empty if it is not UTF-8. The driver beneath this
 * stand-in has already marked such bytes with U+FFFD, so a real U+FFFD is taken for one too.
 */
function asJscValue(value) {
  if (typeof value !== 'string') return value;
  const [text] = value.split('\0');
  return text.includes('\ufffd') ? '' : text;
}

/** Stands in for op-sqlite's C++ proxy, over real SQLite. test/op-sqlite compares the two. */
export function opSqlite(phone) {
  const proxy = {
    open({ name }) {
      const path = join(phone.directory, name);
      const database = asOpSqlite('could not open database', () => open(phone, path));
      return phone.mayHang({
        async execute(sql, parameters = []) {
          if (!database.isOpen) {
            throw new Error('Exception in HostFunction: [op-sqlite][execute] database is closed');
          }
          phone.call('sqlite.run', sql, database);
          const statement = asOpSqlite('sqlite query error', () => database.prepare(sql));
          const { rows, names, changes } = asOpSqlite('statement execution error', () =>
            execute(database, statement, parameters.map(asBound)),
          );
          const rawRows = rows.map((row) => Object.values(row).map(asJscValue));
          const named = (row) => Object.fromEntries(names.map((name, at) => [name, row[at]]));
          const insertId = database.prepare('SELECT last_insert_rowid() + 0.0').pluck().get();
          return {
            ...(BUILDS_ROWS ? { rows: rawRows.map(named) } : { rawRows, columnNames: names }),
            rowsAffected: changes,
            ...(changes > 0 && insertId !== 0 && { insertId }),
          };
        },
        close() {
          phone.call('sqlite.close');
          if (database.isOpen) database.close();
        },
      });
    },
  };
  return {
    install: () => Boolean(Object.assign(globalThis, { __OPSQLiteProxy: proxy })),
    getConstants: () => ({}),
  };
}
