import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LogSource } from '../../audit';
import { printable } from '../../audit/words/printable';
import { openReader, type Reader } from '../../server/reader';
import { createSqliteEventStore } from '../node/event-store';
import { fileError } from './file-error';
import { openDatabase } from './open-database';
import type { Progress } from './progress';
import { Spool } from './spool';
import type { Terminal } from './terminal';

const SQLITE_MAGIC = 'SQLite format 3\0';

/** Each read is a round trip to the thread pool. */
const CHUNK_BYTES = 2 ** 19;

type Open = () => AsyncIterable<Buffer>;

export type Collected = Reader & { readonly name: string };

/** Turns the names on the command line into sources, and lets go of them afterwards. */
export class Inputs {
  private readonly spools: Spool[] = [];
  private readonly folders: string[] = [];
  private readonly stores: { close: () => Promise<void> }[] = [];

  constructor(
    private readonly stdin: Terminal['stdin'],
    private readonly progress: Progress,
  ) {}

  async open(path: string): Promise<LogSource> {
    const name = path === '-' ? 'standard input' : printable(path);
    try {
      const file = path === '-' ? null : await stat(path);
      const spool = file?.isFile() ? null : new Spool(file ? createReadStream(path) : this.stdin);
      if (spool) this.spools.push(spool);
      const open: Open = () =>
        spool?.open() ?? createReadStream(path, { highWaterMark: CHUNK_BYTES });
      if (await isSqlite(open)) return this.database(name, (await spool?.toFile()) ?? path);
      return { name, open: () => this.watched(name, open, file?.size ?? 0) };
    } catch (error) {
      throw fileError('read', name, error);
    }
  }

  async openCollected(place: string): Promise<Collected> {
    const db = openDatabase(place, () => {
      const folder = mkdtempSync(join(tmpdir(), 'applock-'));
      this.folders.push(folder);
      return folder;
    });
    this.stores.push(db);
    return { ...(await openReader(db)), name: db.name };
  }

  removeTemporaryFiles(): void {
    for (const spool of this.spools) spool.remove();
    for (const folder of this.folders) rmSync(folder, { recursive: true, force: true });
  }

  async close(): Promise<void> {
    try {
      for (const store of this.stores) await store.close();
    } finally {
      this.removeTemporaryFiles();
    }
  }

  private async *watched(name: string, open: Open, size: number): AsyncGenerator<Buffer> {
    let bytes = 0;
    const share = () =>
      size > 0 ? `${Math.floor((100 * bytes) / size)}%` : `${Math.floor(bytes / 1e6)} MB`;
    for await (const chunk of open()) {
      bytes += chunk.length;
      this.progress.update(() => `Reading ${name}: ${share()}`);
      yield chunk;
    }
  }

  private database(name: string, path: string): LogSource {
    const store = createSqliteEventStore(path, { readonly: true });
    this.stores.push(store);
    const read: typeof store.read = (fromSeq, limit) => {
      this.progress.update(() => `Reading ${name}: record ${fromSeq}`);
      return store.read(fromSeq, limit).catch((error: unknown) => {
        throw fileError('read', name, error);
      });
    };
    return { name, store: { read } };
  }
}

async function isSqlite(open: Open): Promise<boolean> {
  let opening = '';
  for await (const chunk of open()) {
    opening += chunk.toString('latin1', 0, SQLITE_MAGIC.length);
    if (opening.length >= SQLITE_MAGIC.length) break;
  }
  return opening.startsWith(SQLITE_MAGIC);
}
