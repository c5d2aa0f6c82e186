import { equalBytes } from '@noble/curves/utils.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import type { LockEvent } from '../domain/events';
import type { StoredRecord } from '../ports';
import { asciiBytes, canonicalJson, member, parseJson } from './canonical';
import { count, EVENT_TYPES, fitsEvent, hash } from './event-schema';

export const FORMAT_VERSION = 1;

/** The `prev` of an install's first record. */
export const GENESIS = '0'.repeat(64);

/** A place in the chain. */
export interface Link {
  readonly seq: number;
  readonly hash: string;
}

export interface Envelope extends Link {
  readonly v: typeof FORMAT_VERSION;
  readonly at: number;
  /** The last sequence number of the batch that this record was committed in. */
  readonly batchEnd: number;
  readonly prev: string;
  /** On the last record of a batch only. */
  readonly seal?: string;
}

export type LogRecord = LockEvent & Envelope;

const envelopeSchema = z.looseObject({
  v: z.literal(FORMAT_VERSION),
  seq: count,
  at: z.int(),
  batchEnd: count,
  prev: hash,
  hash,
  seal: z.optional(hash),
  type: z.enum(EVENT_TYPES),
});

/** A well-formed record of this format version, or null. Says nothing of its hash or seal. */
export function parseRecord(value: unknown): LogRecord | null {
  if (!z.safeParse(envelopeSchema, value).success) return null;
  const record = value as LogRecord;
  const { type, ...fields } = eventOf(record);
  const sealedAtEnd = (record.seal !== undefined) === (record.seq === record.batchEnd);
  return sealedAtEnd && fitsEvent(type, fields) ? record : null;
}

/** The record in a row, provided that the row is letter for letter as the lock writes it. */
export function readRow(row: StoredRecord): LogRecord | null {
  const record = parseRecord(parseJson(row.body));
  return record?.seq === row.seq && canonicalJson(record) === row.body ? record : null;
}

export function isNewerFormat(value: unknown): boolean {
  const version = member(value, 'v');
  return typeof version === 'number' && version > FORMAT_VERSION;
}

export function eventOf(record: LogRecord): LockEvent {
  const { v, seq, at, batchEnd, prev, hash, seal, ...event } = record;
  return event;
}

export function hashOf(record: object): string {
  const content = canonicalJson({ ...record, hash: undefined, seal: undefined });
  return bytesToHex(sha256(asciiBytes(content)));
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

export function sealBatch(
  events: readonly LockEvent[],
  after: Link,
  at: number,
  sealKey: string,
): { rows: StoredRecord[]; head: Link } {
  const batchEnd = after.seq + events.length;
  let head = after;
  const rows = events.map((event) => {
    const content = {
      ...event,
      v: FORMAT_VERSION,
      seq: head.seq + 1,
      at,
      batchEnd,
      prev: head.hash,
    };
    head = { seq: content.seq, hash: hashOf(content) };
    const seal = head.seq === batchEnd ? bytesToHex(sealOf(head.hash, sealKey)) : undefined;
    return { seq: head.seq, body: canonicalJson({ ...content, hash: head.hash, seal }) };
  });
  return { rows, head };
}

function sealOf(recordHash: string, sealKey: string): Uint8Array {
  return hmac(sha256, hexToBytes(sealKey), hexToBytes(recordHash));
}
