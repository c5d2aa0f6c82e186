import type { Branch, RecordLink } from '../verdict/verdict';
import type { Findings } from './findings';
import { HashStore } from './hash-store';
import type { Row } from './row';

interface Offshoot {
  readonly file: string;
  readonly firstSeq: number;
  lastSeq: number;
  /** Whether the record before its first is known to be shared. */
  readonly exact: boolean;
  /** The export that holds the first history where the two part. */
  readonly rival: string;
}

interface Supplier {
  readonly file: string;
  readonly firstSeq: number;
}

/** Of the records before the latest export's start it holds nothing, as none can come again. */
export interface HistoriesState {
  readonly reached: number;
  readonly added: number;
  readonly hashes: ReturnType<HashStore['save']>;
  readonly suppliers: Supplier[];
  readonly offshoots: Offshoot[];
  readonly offshootOf: [hash: string, place: { history: number; seq: number }][];
}

/**
 * Lays exports over each other, oldest start first. A record that is there already is dropped, and
 * one that differs from what is there starts a history of its own.
 */
export class Histories {
  /** Where the first history ends, leaving out the export being read. */
  reached: number;
  private readonly hashes = new HashStore();
  private readonly suppliers: Supplier[];
  private readonly offshoots: Offshoot[];
  private readonly offshootOf: Map<string, { history: number; seq: number }>;
  private current = 0;
  private keepFrom = Infinity;
  private added: number;
  private start = 0;

  constructor(saved?: HistoriesState) {
    this.reached = saved?.reached ?? 0;
    this.added = saved?.added ?? 0;
    this.suppliers = saved?.suppliers ?? [];
    this.offshoots = saved?.offshoots ?? [];
    this.offshootOf = new Map(saved?.offshootOf);
    for (const [seq, hashes] of saved?.hashes ?? []) this.hashes.set(seq, hashes);
  }

  save(): HistoriesState {
    const { reached, added, suppliers, offshoots, start } = this;
    return {
      reached,
      added,
      hashes: this.hashes.save(start),
      suppliers: suppliers.filter(
        (_, index) => (suppliers[index + 1]?.firstSeq ?? Infinity) > start,
      ),
      offshoots,
      offshootOf: [...this.offshootOf].filter(([, { seq }]) => seq >= start),
    };
  }

  get onFirstHistory(): boolean {
    return this.current === 0;
  }

  /** `nextStart` is what the next export follows: none after it can repeat an earlier record. */
  open(nextStart: number): void {
    this.keepFrom = nextStart;
    this.current = 0;
  }

  startAfter({ seq, hash }: RecordLink, file: string): void {
    this.start = seq;
    this.hashes.forgetBefore(seq);
    this.current = this.offshootOf.get(hash)?.history ?? 0;
    if (this.current > 0) return;
    const held = this.hashes.get(seq);
    if (held === undefined) {
      if (seq >= this.keepFrom) this.hashes.set(seq, hash);
    } else if (held !== hash) this.branchOff({ seq, hash }, file, false);
  }

  /** Sets the row's history, and says whether the row is new. */
  place(row: Row): boolean {
    const { seq, file } = row;
    const hash = row.inherited ? undefined : row.record?.hash;
    if (this.current === 0 && seq > this.reached) {
      if (hash !== undefined && seq >= this.keepFrom) this.hashes.set(seq, hash);
      if (this.suppliers.at(-1)?.file !== file) this.suppliers.push({ file, firstSeq: seq });
      this.added = seq;
      return true;
    }
    if (hash === undefined) return false;
    const known = this.offshootOf.get(hash)?.history;
    if (known !== undefined) this.current = known;
    const held = this.hashes.get(seq);
    if (known !== undefined || held === hash || (held === undefined && this.current === 0)) {
      return false;
    }
    const offshoot = this.offshoots[this.current - 1];
    if (offshoot?.lastSeq === seq - 1) {
      offshoot.lastSeq = seq;
      this.offshootOf.set(hash, { history: this.current, seq });
    } else this.branchOff({ seq, hash }, file, true);
    row.history = this.current;
    return true;
  }

  close(lastSeq: number): void {
    this.reached = Math.max(this.reached, this.current === 0 ? lastSeq : this.added);
  }

  reportForks(findings: Findings): void {
    const [first] = [...this.offshoots].sort((one, other) => one.firstSeq - other.firstSeq);
    if (!first) return;
    const { firstSeq: seq, file, exact, rival: other } = first;
    const where = exact ? `: they part at record ${seq}` : `, from record ${seq} or earlier`;
    const message = `${other} and ${file} tell different histories${where}.`;
    findings.report({ file, line: null }, { cause: 'fork', seq, message });
    const branches: Branch[] = [
      { file: other, firstSeq: seq, lastSeq: this.reached },
      ...this.offshoots,
    ].map(({ file, firstSeq, lastSeq }, index) => ({ branch: index + 1, file, firstSeq, lastSeq }));
    findings.extras = { ...findings.extras, branches };
  }

  private branchOff({ seq, hash }: RecordLink, file: string, exact: boolean): void {
    const holder = this.suppliers.filter(({ firstSeq }) => firstSeq <= seq).at(-1);
    const rival = (holder ?? this.suppliers[0])?.file ?? 'Another export';
    this.current = this.offshoots.push({ file, firstSeq: seq, lastSeq: seq, exact, rival });
    this.offshootOf.set(hash, { history: this.current, seq });
  }
}
