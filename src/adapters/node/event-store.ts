import { createEventStoreOver, type SqliteEventStore } from '../sqlite/event-store';
import { setFileAside } from './set-aside';
import { connect, fileAt } from './sqlite-connection';

/** The log in the SQLite file at `path`, which is created on first use unless `readonly`. */
export function createSqliteEventStore(
  path: string,
  { readonly = false }: { readonly readonly?: boolean } = {},
): SqliteEventStore {
  // SQLite takes an empty path as a temporary database, which would forget every attempt.
  if (typeof path !== 'string' || path.trim() === '') {
    throw new TypeError('createSqliteEventStore needs the path of a file.');
  }
  return createEventStoreOver(
    { open: () => connect(path, readonly), setAside: () => setFileAside(fileAt(path)) },
    readonly,
  );
}
