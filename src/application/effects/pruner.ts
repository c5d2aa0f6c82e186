import { inject, injectable } from 'inversify';
import { isSealed, readRow } from '../../format/record';
import type { EventStore } from '../../ports';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Machine } from '../state/machine';
import { Journal } from '../storage/journal';
import { UploadCursor } from '../storage/upload-cursor';
import { succeeds } from './best-effort';

const KEPT_SHARE = 0.9;
/** Records that wait for an upload may number this many times `maxLogRecords`. */
const HARD_LIMIT = 10;
/** Longer than any batch, so a stretch of this many rows holds the end of one. */
const SEARCH_ROWS = 16;

/** Keeps the log within `maxLogRecords`. The cut is recorded first, and the rows deleted after. */
@injectable()
export class Pruner {
  private readers = 0;
  private deletedThrough = 0;

  constructor(
    @inject(PORTS.eventStore) private readonly eventStore: EventStore,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Journal) private readonly journal: Journal,
    @inject(Machine) private readonly machine: Machine,
    @inject(UploadCursor) private readonly uploads: UploadCursor,
  ) {}

  private get prunedThrough(): number {
    return this.machine.state.ledger.prunedThrough?.seq ?? 0;
  }

  /** No row vanishes while `read` runs. */
  async pausedFor<Result>(read: () => Promise<Result>): Promise<Result> {
    this.readers++;
    try {
      return await read();
    } finally {
      this.readers--;
    }
  }

  async run(): Promise<void> {
    const { anchor } = this.journal;
    // The host may have asked before there was a log, or while the keychain was shut.
    if (this.uploads.wanted) await succeeds(this.uploads.advance(anchor), this.settings);
    if (this.readers > 0) return;
    const limit = this.settings.maxLogRecords;
    if (limit !== null && anchor.head.seq - this.prunedThrough > limit) await this.cutTo(limit);

    const through = this.prunedThrough;
    if (through === 0 || through === this.deletedThrough) return;
    if (await succeeds(this.eventStore.prune(through), this.settings)) {
      this.deletedThrough = through;
    }
  }

  /** Keeps what has yet to be uploaded, up to the hard limit. */
  private async cutTo(limit: number): Promise<void> {
    const { anchor } = this.journal;
    const reading = this.uploads.read(anchor);
    if (!(await succeeds(reading, this.settings))) return;
    const delivered = (await reading)?.seq ?? (this.uploads.wanted ? 0 : Infinity);
    const spare = Math.max(delivered, this.prunedThrough);
    const keeping = (most: number) => anchor.head.seq - Math.floor(most * KEPT_SHARE);
    const overflows = anchor.head.seq - spare > limit * HARD_LIMIT;
    const atMost = overflows ? keeping(limit * HARD_LIMIT) : Math.min(keeping(limit), spare);
    if (atMost > this.prunedThrough) await this.recordCut(atMost, delivered + 1);
  }

  /** Never cuts past `atMost`, so a jump in the numbers cannot sweep away the report of it. */
  private async recordCut(atMost: number, unsentFrom: number): Promise<void> {
    const { sealKey, firstSeq } = this.journal.anchor;
    const from = Math.max(this.prunedThrough, atMost - SEARCH_ROWS) + 1;
    const rows = await this.eventStore.read(from, SEARCH_ROWS);
    const cut = rows
      .filter((row) => row.seq <= atMost)
      .map(readRow)
      .filter((record) => record && (record.seq < firstSeq || isSealed(record, sealKey)))
      .pop();
    if (!cut) return;
    // It reaches back over earlier cuts, whose own records of a loss may be going now.
    const loss = unsentFrom <= cut.seq && { unsentFrom };
    await this.machine.execute({
      type: 'PruneLog',
      throughSeq: cut.seq,
      throughHash: cut.hash,
      ...loss,
    });
  }
}
