import type { EventStore, StoredRecord } from '../../ports';

const PAGE_SIZE = 256;

/** Visits rows in order, a page at a time, until the log ends or `visit` returns false. */
export async function scan(
  store: EventStore,
  fromSeq: number,
  visit: (row: StoredRecord) => boolean,
  betweenPages?: () => Promise<void>,
): Promise<void> {
  let rows = await store.read(fromSeq, PAGE_SIZE);
  while (rows.every(visit) && rows.length === PAGE_SIZE) {
    if (betweenPages) await betweenPages();
    rows = await store.read(Math.max(...rows.map((row) => row.seq)) + 1, PAGE_SIZE);
  }
}

/** Folds rows in order, until the log ends or the result `isFinal`. */
export async function fold<State>(
  store: EventStore,
  fromSeq: number,
  start: State,
  step: (state: State, row: StoredRecord) => State,
  isFinal: (state: State) => boolean,
): Promise<State> {
  let state = start;
  await scan(store, fromSeq, (row) => !isFinal((state = step(state, row))));
  return state;
}
