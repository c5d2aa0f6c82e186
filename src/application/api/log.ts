import type { EventType, LockEvent } from '../../domain/events';

export interface SegmentRequest {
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

/** `unverifiable`: this install's keys cannot vouch for it, as when it came with a backup. */
export type RecordedEvent = { readonly seq: number; readonly unverifiable?: true } & (
  (LockEvent & { readonly v: number; readonly at: number }) | { readonly type: 'Unreadable' }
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
