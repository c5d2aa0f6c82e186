import type { LogRecord } from '../../format/record';
import type { EventType } from '../../domain/events';
import type { Flaw } from '../verdict/verdict';
import { BATCH_RULES } from './batch-rules';
import { learn, UNKNOWN, type Known } from './known';
import { METHOD_RULES } from './method-rules';
import { PROOF_RULES } from './proof-rules';
import type { Rule, Rules } from './rule';
import { SESSION_RULES } from './session-rules';

export const EVENT_RULES: Rules = { ...SESSION_RULES, ...PROOF_RULES, ...METHOD_RULES };

/** Far more than any decision takes. It bounds what a forged batch can make the replay hold. */
const MAX_BATCH = 64;

interface Replayed {
  readonly before: Known;
  readonly after: Known;
  readonly flaw: Flaw | null;
  /** The record follows a stretch that was not seen. */
  readonly blind: boolean;
}

/** Judges each record by what the records before it establish. */
export class Replay {
  private known = UNKNOWN;
  private batch: LogRecord[] = [];
  private last: LogRecord | null = null;
  private excusedThrough = 0;

  /** A database can have been pruned in the middle of a batch that came with a backup. */
  constructor(private readonly source: { readonly mayStartMidBatch: boolean }) {}

  take(record: LogRecord | null): Replayed {
    if (!record) return { before: this.known, after: UNKNOWN, flaw: null, blind: false };
    const installs = record.type === 'Installed';
    const blind = !installs && record.seq !== (this.last?.seq ?? NaN) + 1;
    if (blind && !this.last && this.source.mayStartMidBatch) this.excusedThrough = record.batchEnd;
    if (blind) this.known = UNKNOWN;
    if (blind || installs || this.batch.length > MAX_BATCH) this.batch = [];

    const before = this.known;
    const after = learn(before, record);
    const broken = this.brokenRule(record, before, after);
    this.known = after;
    this.last = record;
    if (record.seq === record.batchEnd) this.batch = [];

    if (!broken || record.seq <= this.excusedThrough) return { before, after, flaw: null, blind };
    const message = `Record ${record.seq} (${record.type}) cannot have happened: the rules require that ${broken}.`;
    return { before, after, flaw: { cause: 'impossible', seq: record.seq, message }, blind };
  }

  private brokenRule(record: LogRecord, before: Known, after: Known): string | undefined {
    const { batch } = this;
    const rules = EVENT_RULES[record.type] as readonly Rule<EventType>[] | undefined;
    const broken = rules?.find(([, holds]) => !holds(record, before, batch));
    batch.push(record);
    if (broken) return broken[0];
    if (batch.length > MAX_BATCH) return `a batch has at most ${MAX_BATCH} records`;
    if (record.seq !== record.batchEnd) return undefined;
    return BATCH_RULES.find(([, holds]) => !holds(batch, after))?.[0];
  }
}
