import { evolve } from '../../domain/ledger';
import type { Finding, Origin } from '../../domain/vocabulary';
import type { EventStore, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { readAnchor, type Anchor } from './anchor';
import { parseJson } from '../../format/canonical';
import {
  follows,
  hashOf,
  isNewerFormat,
  isSealed,
  knownEventOf,
  readRow,
  type Link,
} from '../../format/record';
import { provisionalAnchorItem } from './item-names';
import { scan } from './scan';

export interface Anchored {
  readonly kind: 'anchored';
  /** Moved forward over any sealed batches that a crash kept from being checkpointed. */
  readonly anchor: Anchor;
  readonly moved: boolean;
  readonly lastSeq: number;
  readonly finding: Finding | null;
  /** Where the anchor was found, if a first start died before putting it in its place. */
  readonly provisionalItem?: string;
}

export interface Unanchored {
  readonly kind: 'unanchored';
  readonly origin: Origin;
  readonly lastSeq: number;
  /** An earlier install's anchor names the secrets that it left behind. */
  readonly replaces: Anchor | 'missing' | 'damaged';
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
  if (typeof stored !== 'string') return compare(eventStore, stored);

  const { lastSeq, last } = await endOfKnownFormat(eventStore);
  const unanchored = { kind: 'unanchored', lastSeq, replaces: stored } as const;
  if (stored === 'damaged') return { ...unanchored, origin: 'damaged-keychain' };
  if (lastSeq === 0) return { ...unanchored, origin: 'fresh' };

  // A first start may have died, or still be running, between its first batch and its anchor.
  const provisionalItem = provisionalAnchorItem(last?.seal ?? '');
  const provisional = await readAnchor(secrets, provisionalItem);
  const since = await readAnchor(secrets);
  if (typeof since !== 'string') return compare(eventStore, since);
  if (typeof provisional === 'string') return { ...unanchored, origin: 'restore' };
  const found = await compare(eventStore, provisional);
  return found.kind === 'anchored' ? { ...found, moved: true, provisionalItem } : found;
}

async function compare(eventStore: EventStore, stored: Anchor): Promise<Anchored | Unanchored> {
  const { anchor, finding } = await followTail(eventStore, stored);
  const { installed } = anchor.ledger;
  const anchored = { kind: 'anchored', anchor, moved: anchor !== stored, finding } as const;
  if (finding === null && installed) return { ...anchored, lastSeq: anchor.head.seq };

  const startsOver = !installed && anchor.origin === 'start-over';
  const lastSeq = startsOver
    ? await eventStore.lastSeq()
    : (await endOfKnownFormat(eventStore)).lastSeq;
  const unanchored = { kind: 'unanchored', lastSeq, replaces: anchor } as const;
  if (lastSeq === 0 && anchor.head.seq > 0) return { ...unanchored, origin: 'reinstall' };
  // Keys that never sealed a record cannot vouch for a log that has changed since they were made.
  if (!installed && lastSeq !== anchor.head.seq) {
    return { ...unanchored, origin: startsOver ? 'start-over' : 'restore' };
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
    const event = knownEventOf(record);
    if (event) ledger = evolve(ledger, event);
    if (record.seq !== record.batchEnd) return true;
    if (!isSealed(record, stored.sealKey)) return false;
    anchor = { ...stored, head: tip, ledger, leftovers: undefined };
    finding = null;
    return true;
  });
  return { anchor, finding: finding as Finding | null };
}

/** A newer release's records look like damage to this one, and must be left as they are. */
async function endOfKnownFormat(store: EventStore) {
  const lastSeq = await store.lastSeq();
  const rows = await store.read(lastSeq, 1);
  if (rows.some((row) => isNewerFormat(parseJson(row.body)))) throw new Fault('newer-format');
  return { lastSeq, last: rows[0] && readRow(rows[0]) };
}
