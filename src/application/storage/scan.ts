import type { EventStore, StoredRecord } from '../../ports';

const PAGE_SIZE = 256;

/** Visits rows in order, a page at a time, until the log ends or `visit` returns false. */
export async function scan(
  store: EventStore,
  fromSeq: number,
  visit: (row: StoredRecord) => boolean,
): Promise<void> {
  let rows = await store.read(fromSeq, PAGE_SIZE);
  while (rows.every(visit) && rows.length === PAGE_SIZE) {
    rows = await store.read(Math.max(...rows.map((row) => row.seq)) + 1, PAGE_SIZE);
  }
}
