import { evolve } from '../../domain/ledger';
import type { Finding } from '../../domain/vocabulary';
import {
  follows,
  hashOf,
  isSealed,
  knownEventOf,
  readRow,
  LONGEST_BATCH,
  type LogRecord,
} from '../../format/record';
import type { EventStore, StoredRecord } from '../../ports';
import { advance, type Anchor } from './anchor';
import { asRequest, isUnsealedRequest } from './logged-requests';
import { fold } from './scan';

/** How far the log has been read, from the anchor's head on. `anchor` is at the last good seal. */
type Tail = { readonly anchor: Anchor } & (
  | { readonly at: 'before-head' | 'wrong-head' | 'sealed' | 'bad-row' }
  | { readonly at: 'in-batch' | 'in-request'; readonly batch: readonly LogRecord[] }
);

/** What it means if the log ends there. */
const FINDINGS: Record<Tail['at'], Finding | null> = {
  'before-head': 'rolled-back',
  'wrong-head': 'edited',
  sealed: null,
  'in-batch': 'extended',
  // Sign-outs that were asked for while the keychain was out of reach, and so have no seal yet.
  'in-request': null,
  'bad-row': 'extended',
};

/**
 * Checks that the log holds the anchor's head, and moves the anchor over any sealed batches after
 * it, which a crash between the log's write and the keychain's leaves.
 */
export async function followTail(store: EventStore, anchor: Anchor) {
  // A first start has written no record, so it has no head to find.
  const { installed } = anchor.ledger;
  const start: Tail = { at: installed ? 'before-head' : 'sealed', anchor };
  const from = anchor.head.seq + (installed ? 0 : 1);
  const tail = await fold<Tail>(store, from, start, readNext, isBroken);
  const last = tail.at === 'in-request' ? tail.batch[tail.batch.length - 1] : undefined;
  return { anchor: tail.anchor, finding: FINDINGS[tail.at], request: asRequest(last) };
}

const isBroken = ({ at }: Tail) => at === 'wrong-head' || at === 'bad-row';

function readNext(tail: Tail, row: StoredRecord): Tail {
  const { anchor } = tail;
  const record = readRow(row);
  if (tail.at === 'before-head') {
    const genuine = record?.hash === anchor.head.hash && isSealed(record, anchor.sealKey);
    return { at: genuine ? 'sealed' : 'wrong-head', anchor };
  }

  const earlier = 'batch' in tail ? tail.batch : [];
  const tip = earlier[earlier.length - 1] ?? anchor.head;
  const chained = record && follows(tip, record) && record.hash === hashOf(record);
  if (!chained || earlier.length >= LONGEST_BATCH) return { at: 'bad-row', anchor };
  const batch = [...earlier, record];
  if (record.seq !== record.batchEnd) {
    const requests = tail.at !== 'in-batch' && isUnsealedRequest(record, earlier);
    return { at: requests ? 'in-request' : 'in-batch', anchor, batch };
  }
  if (!isSealed(record, anchor.sealKey)) return { at: 'bad-row', anchor };
  const events = batch.map((each) => knownEventOf(each)).filter((event) => event !== null);
  const head = { seq: record.seq, hash: record.hash };
  return {
    at: 'sealed',
    anchor: advance(anchor, events, head, events.reduce(evolve, anchor.ledger)),
  };
}
