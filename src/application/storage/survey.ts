import { evolve } from '../../domain/ledger';
import type { Finding, Origin } from '../../domain/vocabulary';
import type { EventStore, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { readAnchor, type Anchor } from './anchor';
import { parseJson } from '../../format/canonical';
import {
  eventOf,
  follows,
  hashOf,
  isNewerFormat,
  isSealed,
  readRow,
  type Link,
} from '../../format/record';
import { scan } from './scan';

export interface Anchored {
  readonly kind: 'anchored';
  /** Moved forward over any sealed batches that a crash kept from being checkpointed. */
  readonly anchor: Anchor;
  readonly moved: boolean;
  readonly lastSeq: number;
  readonly finding: Finding | null;
}

export interface Unanchored {
  readonly kind: 'unanchored';
  readonly origin: Origin;
  readonly lastSeq: number;
  /** The anchor of a deleted install, which names the secrets that it left behind. */
  readonly leftover: Anchor | null;
}

/**
 * Compares the keychain with the end of the log, and writes nothing. The anchor is read first:
 * it is written last, so an honest log can only be level with it or ahead.
 */
export async function survey(
  secrets: SecretStore,
  eventStore: EventStore,
): Promise<Anchored | Unanchored> {
  const stored = await readAnchor(secrets);
  if (typeof stored === 'string') {
    const lastSeq = await lastSeqOfKnownFormat(eventStore);
    const found = lastSeq > 0 ? 'restore' : 'fresh';
    const origin = stored === 'damaged' ? 'damaged-keychain' : found;
    return { kind: 'unanchored', origin, lastSeq, leftover: null };
  }

  const { anchor, finding } = await followTail(eventStore, stored);
  const anchored = { kind: 'anchored', anchor, moved: anchor !== stored, finding } as const;
  if (finding === null && anchor.ledger.installed) return { ...anchored, lastSeq: anchor.head.seq };

  const lastSeq = await lastSeqOfKnownFormat(eventStore);
  if (lastSeq === 0 && anchor.head.seq > 0) {
    return { kind: 'unanchored', origin: 'reinstall', lastSeq, leftover: anchor };
  }
  // Keys that never sealed a record cannot vouch for a log that has changed since they were made.
  if (!anchor.ledger.installed && lastSeq !== anchor.head.seq) {
    return { kind: 'unanchored', origin: 'restore', lastSeq, leftover: null };
  }
  return { ...anchored, lastSeq };
}

async function followTail(store: EventStore, stored: Anchor) {
  let anchor = stored;
  let { ledger } = stored;
  // Null until the row at the anchor's head has been seen; a first start has no such row.
  let tip: Link | null = ledger.installed ? null : stored.head;
  let finding: Finding | null = tip ? null : 'rolled-back';

  await scan(store, stored.head.seq + (tip ? 1 : 0), (row) => {
    const record = readRow(row);
    if (tip === null) {
      const genuine = record?.hash === stored.head.hash && isSealed(record, stored.sealKey);
      finding = genuine ? null : 'edited';
      tip = stored.head;
      return genuine;
    }

    // Stands until a seal vouches for the batch.
    finding = 'extended';
    if (!record || !follows(tip, record) || record.hash !== hashOf(record)) return false;
    tip = { seq: record.seq, hash: record.hash };
    ledger = evolve(ledger, eventOf(record));
    if (record.seq !== record.batchEnd) return true;
    if (!isSealed(record, stored.sealKey)) return false;
    anchor = { ...stored, head: tip, ledger };
    finding = null;
    return true;
  });
  return { anchor, finding: finding as Finding | null };
}

/** A newer release's records look like damage to this one, and must be left as they are. */
async function lastSeqOfKnownFormat(store: EventStore): Promise<number> {
  const lastSeq = await store.lastSeq();
  const rows = await store.read(lastSeq, 1);
  if (rows.some((row) => isNewerFormat(parseJson(row.body)))) throw new Fault('newer-format');
  return lastSeq;
}
