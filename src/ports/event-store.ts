/** One row of the log. The store never looks inside `body`. */
export interface StoredRecord {
  readonly seq: number;
  readonly body: string;
}

/**
 * The ordered log. Sequence numbers are positive and rise, but may have gaps.
 * A store whose own layout was written by a newer release rejects every call with an error whose
 * `code` is `'newer-format'`, and changes nothing. One whose file is corrupt uses `'damaged'`.
 */
export interface EventStore {
  /**
   * Adds all of `records` or none, durably before it resolves. Resolves `'conflict'`, having
   * written nothing, unless `expectedLastSeq` is the highest stored number (0 when empty).
   */
  append(
    expectedLastSeq: number,
    records: readonly StoredRecord[],
  ): Promise<'appended' | 'conflict'>;
  /** Up to `limit` records from `fromSeq` on, oldest first, at a cost that ignores log length. */
  read(fromSeq: number, limit: number): Promise<StoredRecord[]>;
  /** The highest stored sequence number, or 0 when the log is empty. */
  lastSeq(): Promise<number>;
  /** Deletes every record up to and including `throughSeq`. */
  prune(throughSeq: number): Promise<void>;
  /**
   * For `startOver()`: keeps the whole log elsewhere, untouched, and leaves the store empty and
   * working. It must succeed even when every other call rejects, and never replace an earlier log.
   */
  setAside?(): Promise<void>;
}
