import { equalBytes } from '@noble/curves/utils.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import type { LockEvent } from '../domain/events';
import type { StoredRecord } from '../ports';
import { asciiBytes, canonicalJson, canonicalObject, parseJson } from './canonical';
import { count, hash, isEventType, readEvent } from './event-schema';
import { isWithinLimits } from './line-limits';
import { readPlain } from './schema-reader';
import { unknownFields } from './unknown-fields';
import { formatFor, formatOf, type Versioned } from './version';

/** The `prev` of an install's first record. */
export const GENESIS = '0'.repeat(64);

/** Far more than any decision takes. It bounds what a forged batch can make a reader hold. */
export const LONGEST_BATCH = 64;

/** The fields that a record's hash does not cover. */
export const UNHASHED = ['hash', 'seal'] as const;

/** A place in the chain. */
export interface Link {
  readonly seq: number;
  readonly hash: string;
}

export interface Envelope extends Link, Versioned {
  readonly at: number;
  /** The last sequence number of the batch that this record was committed in. */
  readonly batchEnd: number;
  readonly prev: string;
  /** On the last record of a batch only. */
  readonly seal?: string;
}

/** A later release's record may have more fields, or a `type` that is not among these. */
export type LogRecord = LockEvent & Envelope;

const envelopeSchema = z.object({
  seq: count,
  at: z.int(),
  batchEnd: count,
  prev: hash,
  hash,
  seal: z.optional(hash),
  type: z.string().check(z.regex(/^[A-Z]\w{0,63}$/)),
});

/** A well-formed record that this release may read, or null. Says nothing of its hash or seal. */
export function parseRecord(value: unknown, read = readPlain): LogRecord | null {
  const format = formatOf(value);
  if (!format || format === 'newer' || !read(envelopeSchema, value)) return null;
  const record = value as LogRecord;
  if ((record.seal !== undefined) !== (record.seq === record.batchEnd)) return null;
  if (format === 'exact') return isUnderstood(record, read) ? record : null;
  return !isEventType(record.type) || knownEventOf(record, read) ? record : null;
}

/** Whether this release knows the record's type and every one of its fields. */
export function isUnderstood(record: LogRecord, read = readPlain): boolean {
  const known = knownEventOf(record, read);
  return known !== null && unknownFields(eventOf(record), known).length === 0;
}

/** As much of the record's event as this release knows. Null for a type that it does not. */
export function knownEventOf(record: LogRecord, read = readPlain): LockEvent | null {
  return isEventType(record.type) ? readEvent(record.type, record, read) : null;
}

/** The record in a row, provided that the row is letter for letter as the lock writes it. */
export function readRow(row: StoredRecord): LogRecord | null {
  const record = isWithinLimits(row.body) ? parseRecord(parseJson(row.body)) : null;
  return record?.seq === row.seq && canonicalJson(record) === row.body ? record : null;
}

/** A later record that this release cannot make sense of is not damage either. */
export function isNewerFormat(value: unknown): boolean {
  const format = formatOf(value);
  return format === 'newer' || (format === 'open' && !parseRecord(value));
}

export function eventOf(record: LogRecord): LockEvent {
  const { v, minReader, seq, at, batchEnd, prev, hash, seal, ...event } = record;
  return event;
}

export function hashOf(record: object): string {
  return bytesToHex(sha256(asciiBytes(canonicalObject(record, UNHASHED).without)));
}

export function follows(previous: Link, record: LogRecord): boolean {
  return record.seq === previous.seq + 1 && record.prev === previous.hash;
}

/** Whether this install wrote `record` as the end of a batch, and so everything that it links to. */
export function isSealed(record: LogRecord, sealKey: string): boolean {
  return (
    record.seal !== undefined &&
    record.hash === hashOf(record) &&
    equalBytes(hexToBytes(record.seal), sealOf(record.hash, sealKey))
  );
}

/** The row of an event that follows `after`. The last of a batch is sealed with `sealKey`. */
export function rowFor(
  event: LockEvent,
  after: Link,
  { at, batchEnd }: Pick<Envelope, 'at' | 'batchEnd'>,
  sealKey?: string,
) {
  const seq = after.seq + 1;
  const content = { ...event, ...formatFor(event), seq, at, batchEnd, prev: after.hash };
  const hash = hashOf(content);
  const seal = seq === batchEnd && sealKey ? bytesToHex(sealOf(hash, sealKey)) : undefined;
  return { seq, hash, seal, body: canonicalJson({ ...content, hash, seal }) };
}

export function sealBatch(
  events: readonly LockEvent[],
  after: Link,
  at: number,
  sealKey: string,
): { rows: StoredRecord[]; head: Link; seal: string } {
  const batch = { at, batchEnd: after.seq + events.length };
  let last: Link & { seal?: string } = after;
  const rows = events.map((event) => {
    const row = rowFor(event, last, batch, sealKey);
    last = row;
    return { seq: row.seq, body: row.body };
  });
  return { rows, head: { seq: last.seq, hash: last.hash }, seal: last.seal ?? '' };
}

function sealOf(recordHash: string, sealKey: string): Uint8Array {
  return hmac(sha256, hexToBytes(sealKey), hexToBytes(recordHash));
}
