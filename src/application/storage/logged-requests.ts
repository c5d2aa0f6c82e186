// A locked iPhone keeps its keychain shut, and so the key that seals records. A sign-out asked for
// then is logged as the start of a batch, which is finished and sealed once the keychain opens.
// Anyone who can edit the log could add one, and would gain a sign-out, as by any other edit.
import type { LockEvent } from '../../domain/events';
import { addsTo, strictestOf } from '../../domain/overtaking';
import type { SignOutTerms } from '../../domain/rules/signing';
import { canonicalJson } from '../../format/canonical';
import { GENESIS, readRow, rowFor, sealBatch, type LogRecord } from '../../format/record';
import type { EventStore } from '../../ports';
import { Fault } from '../api/fault';

export type Request = LogRecord & LockEvent<'SignOutRequested'>;

/** A request can be made stricter twice: by dropping `keepMethod`, and by adding `clearData`. */
export const MOST_REQUESTS = 3;

/** The next request after `earlier` in a batch, whose first leaves room for each stricter one. */
function requestRow(
  terms: SignOutTerms,
  after: { seq: number; hash: string },
  at: number,
  first?: LogRecord,
) {
  const { keepMethod, clearData } = strictestOf(terms, terms);
  const batchEnd = after.seq + 2 + Number(keepMethod) + Number(!clearData);
  return rowFor(
    { type: 'SignOutRequested', keepMethod, clearData },
    after,
    first ?? { at, batchEnd },
  );
}

/** Whether `record` is letter for letter what `logRequest` writes after `earlier` in its batch. */
export function isUnsealedRequest(record: LogRecord, earlier: readonly LogRecord[]): boolean {
  if (record.type !== 'SignOutRequested') return false;
  const after = { seq: record.seq - 1, hash: record.prev };
  return requestRow(record, after, record.at, earlier[0]).body === canonicalJson(record);
}

export async function logRequest(store: EventStore, terms: SignOutTerms, at: number) {
  const last = await lastRecord(store);
  if (last === 'unreadable') throw new Fault('event-store');
  const open = asRequest(last);
  const recorded = last?.type === 'SignedOut' && { ...last, keepMethod: last.keepsMethod };
  const taken = open ?? recorded;
  if (taken && !addsTo(taken, terms)) return;
  const after = last ?? { seq: 0, hash: GENESIS };
  const { seq, body } = requestRow(strictestOf(open ?? terms, terms), after, at, open);
  if ((await store.append(after.seq, [{ seq, body }])) === 'conflict') throw new Fault('conflict');
}

/** The strictest request of an unfinished batch, which is the log's last row. */
export async function findRequest(store: EventStore): Promise<Request | undefined> {
  const last = await lastRecord(store);
  return last === 'unreadable' ? undefined : asRequest(last);
}

/** The seal vouches for every row before it, so `last` must be known to chain to the anchor. */
export async function sealRequests(store: EventStore, last: Request, sealKey: string) {
  const rest = Array.from(
    { length: last.batchEnd - last.seq },
    () => ({ type: 'RequestSealed' }) as const,
  );
  const { rows } = sealBatch(rest, last, last.at, sealKey);
  if ((await store.append(last.seq, rows)) === 'conflict') throw new Fault('conflict');
}

/** Requests made before the install began are all that the log holds, and belong to no chain. */
export async function dropIfAlone(store: EventStore, last: Request): Promise<void> {
  if (last.seq > MOST_REQUESTS) return;
  const rows = await store.read(1, last.seq);
  const alone = rows.length === last.seq && rows.every((row) => asRequest(readRow(row)));
  if (alone) await store.prune(last.seq);
}

export function asRequest(record?: LogRecord | null): Request | undefined {
  return record?.type === 'SignOutRequested' && !record.seal ? record : undefined;
}

async function lastRecord(store: EventStore): Promise<LogRecord | 'unreadable' | null> {
  const [row] = await store.read(await store.lastSeq(), 1);
  return row ? (readRow(row) ?? 'unreadable') : null;
}
