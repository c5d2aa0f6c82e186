import type { StoredRecord } from '../../ports';

/** The event store's rows, kept in order. */
export class FakeLog {
  diskFull = false;
  damaged = false;
  readonly setAside: StoredRecord[][] = [];
  private rows: StoredRecord[] = [];

  lastSeq(): number {
    this.needFile();
    return this.rows[this.rows.length - 1]?.seq ?? 0;
  }

  append(expectedLastSeq: number, records: readonly StoredRecord[]): 'appended' | 'conflict' {
    this.needSpace();
    if (expectedLastSeq !== this.lastSeq()) return 'conflict';
    const rising = records.every(
      ({ seq }, index) => seq > (records[index - 1]?.seq ?? expectedLastSeq),
    );
    if (!rising) throw new Error('Sequence numbers must rise.');
    for (const row of copy(records)) this.rows.push(row);
    return 'appended';
  }

  read(fromSeq: number, limit: number): StoredRecord[] {
    this.needFile();
    const start = this.indexFrom(fromSeq);
    return copy(this.rows.slice(start, start + limit));
  }

  prune(throughSeq: number): void {
    this.needSpace();
    this.rows = this.rows.slice(this.indexFrom(throughSeq + 1));
  }

  putAside(): void {
    this.setAside.push(this.rows);
    this.rows = [];
    this.damaged = false;
  }

  /** The app's files go with it. */
  uninstall(): void {
    this.putAside();
    this.setAside.length = 0;
  }

  backup(): StoredRecord[] {
    return copy(this.rows);
  }

  /** Rows are held by sequence number, as in a table: of two with one number, the later stays. */
  restore(backup: readonly StoredRecord[]): void {
    const bySeq = new Map(copy(backup).map((row) => [row.seq, row]));
    this.rows = [...bySeq.values()].sort((one, other) => one.seq - other.seq);
  }

  private indexFrom(seq: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.rows[middle]?.seq ?? seq) < seq) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private needFile(): void {
    if (this.damaged) throw Object.assign(new Error('file is not a database'), { code: 'damaged' });
  }

  private needSpace(): void {
    this.needFile();
    if (this.diskFull) throw new Error('The disk is full.');
  }
}

function copy(rows: readonly StoredRecord[]): StoredRecord[] {
  return rows.map(({ seq, body }) => ({ seq, body }));
}
