import { DatabaseSync, enhance } from '@photostructure/sqlite';

/** Real SQLite, for the stand-ins and for tests that look into a log's file. */
export const openDatabase = (path) => enhance(new DatabaseSync(path));
