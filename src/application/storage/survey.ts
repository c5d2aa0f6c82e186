import type { Finding, Origin } from '../../domain/vocabulary';
import type { EventStore, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { readAnchor, type Anchor } from './anchor';
import { parseJson } from '../../format/canonical';
import { isNewerFormat, readRow } from '../../format/record';
import { provisionalAnchorItem } from './item-names';
import { MOST_REQUESTS, type Request } from './logged-requests';
import { followTail } from './tail';

export interface Anchored {
  readonly kind: 'anchored';
  /** Moved forward over any sealed batches that a crash kept from being checkpointed. */
  readonly anchor: Anchor;
  readonly moved: boolean;
  readonly lastSeq: number;
  readonly finding: Finding | null;
  /** The last of the unsealed sign-out requests that follow `lastSeq`, checked to chain to it. */
  readonly request?: Request;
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

  const lastSeq = await endOfKnownFormat(eventStore);
  const unanchored = { kind: 'unanchored', lastSeq, replaces: stored } as const;
  if (stored === 'damaged') return { ...unanchored, origin: 'damaged-keychain' };
  if (lastSeq === 0) return { ...unanchored, origin: 'fresh' };

  // A first start may have died, or still be running, between its first batch and its anchor.
  const provisionalItem = provisionalAnchorItem(await lastSeal(eventStore, lastSeq));
  const provisional = await readAnchor(secrets, provisionalItem);
  // If it is still running, it may have moved the anchor into place since our first read.
  const placed = await readAnchor(secrets);
  if (typeof placed !== 'string') return compare(eventStore, placed);
  if (typeof provisional === 'string') return { ...unanchored, origin: 'restore' };
  const found = await compare(eventStore, provisional);
  return found.kind === 'anchored' ? { ...found, moved: true, provisionalItem } : found;
}

/** The keychain has an anchor. It stands unless the log shows that it is an earlier install's. */
async function compare(eventStore: EventStore, stored: Anchor): Promise<Anchored | Unanchored> {
  const { anchor, finding, request } = await followTail(eventStore, stored);
  const { installed } = anchor.ledger;
  const anchored = {
    kind: 'anchored',
    anchor,
    moved: anchor !== stored,
    finding,
    request,
  } as const;
  if (finding === null && installed) return { ...anchored, lastSeq: anchor.head.seq };

  // The log does not end at the anchor's head, or the anchor's keys have yet to seal a record.
  const startsOver = !installed && anchor.origin === 'start-over';
  const lastSeq = startsOver ? await eventStore.lastSeq() : await endOfKnownFormat(eventStore);
  const unanchored = { kind: 'unanchored', lastSeq, replaces: anchor } as const;
  if (lastSeq === 0 && anchor.head.seq > 0) return { ...unanchored, origin: 'reinstall' };
  // Keys that never sealed a record cannot vouch for a log that has changed since they were made.
  if (!installed && lastSeq !== anchor.head.seq) {
    return { ...unanchored, origin: startsOver ? 'start-over' : 'restore' };
  }
  return { ...anchored, lastSeq };
}

/** A newer release's records look like damage to this one, and must be left as they are. */
async function endOfKnownFormat(store: EventStore) {
  const lastSeq = await store.lastSeq();
  const rows = await store.read(lastSeq, 1);
  if (rows.some((row) => isNewerFormat(parseJson(row.body)))) throw new Fault('newer-format');
  return lastSeq;
}

/** Only unsealed requests can honestly follow it. */
async function lastSeal(store: EventStore, lastSeq: number): Promise<string> {
  const rows = await store.read(Math.max(1, lastSeq - MOST_REQUESTS), MOST_REQUESTS + 1);
  return rows.reduce((seal, row) => readRow(row)?.seal ?? seal, '');
}
