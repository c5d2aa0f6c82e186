import type * as OpSqlite from '@op-engineering/op-sqlite';
import type { EventStore } from '../../ports';
import { loaded, missingModule } from '../phone/missing-module';
import { createEventStoreOver } from '../sqlite/event-store';
import { numberedFiles } from '../sqlite/numbered-files';

function loadOpSqlite(): typeof OpSqlite {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
    return loaded(require('@op-engineering/op-sqlite') as typeof OpSqlite);
  } catch (cause) {
    throw missingModule('react-native', '@op-engineering/op-sqlite', cause);
  }
}

export function createOpSqliteEventStore(namespace: string): EventStore {
  const sqlite = loadOpSqlite();
  const files = numberedFiles(namespace, (fileName) => {
    const database = sqlite.open({ name: fileName });
    return {
      query: async (sql, parameters) => (await database.execute(sql, parameters)).rows,
      change: async (sql, parameters) => (await database.execute(sql, parameters)).rowsAffected,
      close: () => database.close(),
    };
  });
  return createEventStoreOver(files);
}
