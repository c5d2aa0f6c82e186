import { PGlite } from '@electric-sql/pglite';
import { Pool } from 'pg';
import { createCollector, type Collector, type Database } from 'applock-kit/server';
import { install } from '../../audit/support/fleet';

/** `npm run test:postgres` sets it, for the server that it has started. */
export const POSTGRES_URL = process.env.APPLOCK_TEST_POSTGRES;

export const enrolmentOf = ({ logId, key }) => ({
  logId,
  publicKey: key.publicKey,
  credentials: [],
});

export class Backend {
  db: Database;
  collector: Collector;

  async empty() {
    for (const table of ['installs', 'credentials', 'uploads', 'alarms', 'challenges'])
      await this.db.query(`delete from applock_${table}`);
  }

  /** A registered install, whose customer is `label`. */
  async phone(label = 'anna') {
    const phone = install(label);
    await this.collector.register(label, enrolmentOf(phone));
    return phone;
  }

  async deliver(...texts) {
    const receptions = [];
    for (const text of texts) receptions.push(await this.collector.receive(text));
    return receptions;
  }

  async events(request?) {
    const batches = await all(this.collector.events(request));
    const cursor = batches.at(-1)?.cursor ?? request?.cursor;
    return { entries: batches.flatMap(({ entries }) => entries), cursor };
  }
}

export async function all<Item>(items: AsyncIterable<Item>) {
  const list: Item[] = [];
  for await (const item of items) list.push(item);
  return list;
}

/** Empty at the start of each test. */
export function sharedBackend() {
  const backend = new Backend();
  let db;
  beforeAll(async () => {
    backend.db = db = POSTGRES_URL ? new Pool({ connectionString: POSTGRES_URL }) : new PGlite();
    backend.collector = await createCollector(db);
  });
  beforeEach(() => backend.empty());
  afterAll(() => (POSTGRES_URL ? db.end() : db.close()));
  return backend;
}
