import { evolve, type Ledger } from '../../domain/ledger';
import type { Finding } from '../../domain/vocabulary';
import { follows, hashOf, isSealed, knownEventOf, readRow, type Link } from '../../format/record';
import type { EventStore, StoredRecord } from '../../ports';
import type { Anchor } from './anchor';
import { scan } from './scan';

/** How far the log has been read, from the anchor's head on. `anchor` is at the last good seal. */
type Tail = { readonly anchor: Anchor } & (
  | { readonly at: 'before-head' | 'wrong-head' | 'sealed' | 'bad-row' }
  | { readonly at: 'in-batch'; readonly tip: Link; readonly ledger: Ledger }
);

/** What it means if the log ends there. */
const FINDINGS: Record<Tail['at'], Finding | null> = {
  'before-head': 'rolled-back',
  'wrong-head': 'edited',
  sealed: null,
  'in-batch': 'extended',
  'bad-row': 'extended',
};

/**
 * Checks that the log holds the anchor's head, and moves the anchor over any sealed batches after
 * it, which a crash between the log's write and the keychain's leaves.
 */
export async function followTail(store: EventStore, anchor: Anchor) {
  // A first start has written no record, so it has no head to find.
  const { installed } = anchor.ledger;
  let tail: Tail = { at: installed ? 'before-head' : 'sealed', anchor };
  await scan(store, anchor.head.seq + (installed ? 0 : 1), (row) => {
    tail = readNext(tail, row);
    return tail.at !== 'wrong-head' && tail.at !== 'bad-row';
  });
  return { anchor: tail.anchor, finding: FINDINGS[tail.at] };
}

function readNext(tail: Tail, row: StoredRecord): Tail {
  const { anchor } = tail;
  const record = readRow(row);
  if (tail.at === 'before-head') {
    const genuine = record?.hash === anchor.head.hash && isSealed(record, anchor.sealKey);
    return { at: genuine ? 'sealed' : 'wrong-head', anchor };
  }

  const before = tail.at === 'in-batch' ? tail : { tip: anchor.head, ledger: anchor.ledger };
  if (!record || !follows(before.tip, record) || record.hash !== hashOf(record)) {
    return { at: 'bad-row', anchor };
  }
  const event = knownEventOf(record);
  const ledger = event ? evolve(before.ledger, event) : before.ledger;
  const tip = { seq: record.seq, hash: record.hash };
  if (record.seq !== record.batchEnd) return { at: 'in-batch', anchor, tip, ledger };
  if (!isSealed(record, anchor.sealKey)) return { at: 'bad-row', anchor };
  return { at: 'sealed', anchor: { ...anchor, head: tip, ledger, leftovers: undefined } };
}
