import { hash } from 'node:crypto';
import { GENESIS, type Link, type LogRecord } from '../../format/record';
import type { RecordLine } from '../read/parse-line';
import type { Flaw } from '../verdict/verdict';
import { recordRange } from '../words/quantities';

/** How far back a stray link is looked up, to name the first of a run of inserted records. */
const REMEMBERED = 1_024;

/** Follows hashes, links and batches from one record to the next. */
export class Chain {
  private last: LogRecord | null = null;
  private readonly recent: Link[] = [];

  constructor(public tip: Link) {}

  get nextSeq(): number {
    return this.tip.seq + 1;
  }

  /** The chain goes on from the record even if it is flawed. */
  add({ record, hashed }: RecordLine): Flaw | null {
    const flaw = this.flawIn(record, hashed);
    this.recent[this.tip.seq % REMEMBERED] = this.tip;
    this.tip = { seq: record.seq, hash: record.hash };
    this.last = record;
    return flaw;
  }

  /** Passes over a row that holds no record. */
  skip(seq: number): void {
    this.tip = { seq, hash: GENESIS };
  }

  unfinishedBatch(): Flaw | null {
    const { last, nextSeq: seq } = this;
    if (!last || last.seq >= last.batchEnd) return null;
    const message = `The log ends inside a batch, without ${recordRange(seq, last.batchEnd)}.`;
    return { cause: 'missing', seq, message };
  }

  private flawIn(record: LogRecord, hashed: string): Flaw | null {
    const { last, nextSeq: seq } = this;
    if (hash('sha256', hashed) !== record.hash) {
      return { cause: 'edited', seq, message: `Record ${seq} does not match its own hash.` };
    }
    if (record.seq > seq) {
      const message = `Missing or moved: ${recordRange(seq, record.seq - 1)}.`;
      return { cause: 'missing', seq, message };
    }
    if (record.seq < seq) {
      const message = `Record ${record.seq} stands where record ${seq} belongs.`;
      return { cause: 'out-of-order', seq, message };
    }
    if (record.prev !== this.tip.hash) return this.strayLink(record);

    const fitsBatch =
      last && last.seq < last.batchEnd
        ? record.batchEnd === last.batchEnd && record.at === last.at
        : record.batchEnd >= seq;
    if (fitsBatch) return null;
    return { cause: 'out-of-chain', seq, message: `Record ${seq} does not fit its batch.` };
  }

  private strayLink({ seq, prev }: LogRecord): Flaw {
    const linked = prev === GENESIS ? null : this.recent.find((link?: Link) => link?.hash === prev);
    if (!linked) {
      const message = `Record ${seq} does not link to record ${seq - 1}: one of them was replaced.`;
      return { cause: 'out-of-chain', seq, message };
    }
    const inserted = recordRange(linked.seq + 1, seq - 1);
    const message = `Record ${seq} links to record ${linked.seq}, so the lock did not write ${inserted}.`;
    return { cause: 'extended', seq: linked.seq + 1, message };
  }
}
