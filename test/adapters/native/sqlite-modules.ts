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
function execute(phone, database, sql, parameters) {
  phone.call('sqlite.run', sql, database);
  const statement = database.prepare(sql);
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
      const { rows, names, changes } = execute(
        phone,
        database,
        this.sql,
        Object.values(parameters),
      );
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

/** Stands in for op-sqlite's C++ proxy, over real SQLite. */
export function opSqlite(phone) {
  const proxy = {
    open({ name }) {
      const database = open(phone, join(phone.directory, name));
      return phone.mayHang({
        async execute(sql, parameters = []) {
          const { rows, names, changes } = execute(phone, database, sql, parameters);
          const inColumns = { rawRows: rows.map(Object.values), columnNames: names };
          return { ...(BUILDS_ROWS ? { rows } : inColumns), rowsAffected: changes };
        },
        close() {
          phone.call('sqlite.close');
          database.close();
        },
      });
    },
  };
  return {
    install: () => Boolean(Object.assign(globalThis, { __OPSQLiteProxy: proxy })),
    getConstants: () => ({}),
  };
}
