import type { EventStore } from '../../ports';
import { createEventStoreOver } from '../sqlite/event-store';
import { numberedFiles } from '../sqlite/numbered-files';
import { loadSqlite } from './modules';

export function createExpoEventStore(namespace: string): EventStore {
  const sqlite = loadSqlite();
  const files = numberedFiles(namespace, async (fileName) => {
    // A shared connection would let an append join, and be rolled back with, a host's transaction.
    const database = await sqlite.openDatabaseAsync(fileName, { useNewConnection: true });
    return {
      query: (sql, parameters) => database.getAllAsync(sql, parameters),
      change: async (sql, parameters) => (await database.runAsync(sql, parameters)).changes,
      close: () => database.closeAsync(),
    };
  });
  return createEventStoreOver(files);
}
