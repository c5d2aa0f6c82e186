import { inject, injectable } from 'inversify';
import { isSealed, readRow } from '../../format/record';
import type { EventStore } from '../../ports';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Machine } from '../state/machine';
import { Journal } from '../storage/journal';
import { succeeds } from './best-effort';

const KEPT_SHARE = 0.9;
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
  ) {}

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
    if (this.readers > 0) return;
    const limit = this.settings.maxLogRecords;
    const { head } = this.journal.anchor;
    if (limit !== null && head.seq - this.prunedThrough() > limit) {
      await this.recordCut(head.seq - Math.floor(limit * KEPT_SHARE));
    }

    const through = this.prunedThrough();
    if (through === 0 || through === this.deletedThrough) return;
    if (await succeeds(this.eventStore.prune(through), this.settings)) {
      this.deletedThrough = through;
    }
  }

  /** Never cuts past `atMost`, so a jump in the numbers cannot sweep away the report of it. */
  private async recordCut(atMost: number): Promise<void> {
    const { sealKey, firstSeq } = this.journal.anchor;
    const from = Math.max(this.prunedThrough(), atMost - SEARCH_ROWS) + 1;
    const rows = await this.eventStore.read(from, SEARCH_ROWS);
    const cut = rows
      .filter((row) => row.seq <= atMost)
      .map(readRow)
      .filter((record) => record && (record.seq < firstSeq || isSealed(record, sealKey)))
      .pop();
    if (!cut) return;
    await this.machine.execute({ type: 'PruneLog', throughSeq: cut.seq, throughHash: cut.hash });
  }

  private prunedThrough(): number {
    return this.machine.state.ledger.prunedThrough?.seq ?? 0;
  }
}
