import type { EventType, LockEvent } from '../../domain/events';
import type { ExportContext } from '../../format/export-lines';

/** Both go into the export's header, under its signature. */
export interface ExportRequest {
  /** From the server, which then knows that the export was made after it asked. */
  readonly nonce?: string;
  readonly context?: ExportContext;
}

export interface SegmentRequest extends ExportRequest {
  /** The cursor of the last segment that was safely uploaded. Without one, starts at the beginning. */
  readonly cursor?: string | null;
  /** About how many records to take; a segment always ends on a whole batch. Default 1,000. */
  readonly limit?: number;
}

export interface AuditSegment {
  /** Signed JSON Lines, in the format of `exportAudit()`. */
  readonly text: string;
  readonly records: number;
  /** Save this once `text` is safely uploaded. */
  readonly cursor: string;
  readonly more: boolean;
}

export interface UploadOptions {
  readonly context?: ExportContext;
}

/** `records` counts those that this call delivered. */
export type UploadResult = { readonly ok: true; readonly records: number } | UploadFailure;

/** Nothing is lost: the next call goes on from the last segment that was delivered. */
export interface UploadFailure {
  readonly ok: false;
  readonly reason: 'send-failed' | 'no-log' | 'unavailable' | 'invalid-argument';
  readonly message: string;
  readonly records: number;
  /** What `send` threw, or the fault in storage. */
  readonly cause?: unknown;
}

export interface EventQuery {
  /** The first and last sequence numbers wanted. For the next page, go on from the last plus one. */
  readonly from?: number;
  readonly to?: number;
  readonly limit?: number;
  readonly types?: readonly EventType[];
  /** The earliest and latest wall times wanted, in milliseconds since 1970. */
  readonly since?: number;
  readonly until?: number;
}

/**
 * `unverifiable`: this install's keys cannot vouch for it, as when it came with a backup.
 * The type `Unknown` is a later release's event.
 */
export type RecordedEvent = { readonly seq: number; readonly unverifiable?: true } & (
  | ((LockEvent | { readonly type: 'Unknown' }) & { readonly v: number; readonly at: number })
  | { readonly type: 'Unreadable' }
);

export interface LogVerdict {
  readonly intact: boolean;
  /** The first record at fault, and what is wrong with it. */
  readonly problem: {
    readonly seq: number;
    readonly cause: 'unreadable' | 'edited' | 'missing' | 'out-of-chain' | 'not-sealed';
  } | null;
  /** Records that passed, before any problem. */
  readonly verified: number;
  /** Records that came with a backup, which this install has no key for. */
  readonly unverifiable: number;
  /** The last pruned sequence number, or 0. */
  readonly prunedThrough: number;
}
