import { LONGEST_BATCH, type LogRecord } from '../../format/record';
import { isEventType } from '../../format/event-schema';
import { LAST_EXACT_FORMAT } from '../../format/version';
import type { EventType } from '../../domain/events';
import type { Flaw } from '../verdict/verdict';
import { BATCH_RULES } from './batch-rules';
import { KEY_RULES } from './key-rules';
import { unknown, type Known } from './known';
import { learn } from './learn';
import { METHOD_RULES } from './method-rules';
import { PROOF_RULES } from './proof-rules';
import type { Batch, Rule, Rules } from './rule';
import { SESSION_RULES } from './session-rules';

export const EVENT_RULES: Rules = {
  ...SESSION_RULES,
  ...PROOF_RULES,
  ...METHOD_RULES,
  ...KEY_RULES,
};

const RULES_BY_TYPE = new Map(
  Object.entries(EVENT_RULES) as [string, readonly Rule<EventType>[]][],
);

/** All that a replay holds, as JSON values. */
export interface ReplayState {
  readonly known: Known;
  readonly batch: LogRecord[];
  readonly lastSeq: number | null;
  readonly excusedThrough: number;
}

/** Judges each record by what the records before it establish. */
export class Replay {
  /** Changed in place by each record. */
  known = unknown();
  private batch: LogRecord[] = [];
  private lastSeq: number | null = null;
  private excusedThrough = 0;

  /** A database can have been pruned in the middle of a batch that came with a backup. */
  constructor(
    private readonly source: { readonly mayStartMidBatch: boolean },
    saved?: ReplayState,
  ) {
    if (!saved) return;
    Object.assign(this.known, saved.known);
    this.batch = saved.batch;
    this.lastSeq = saved.lastSeq;
    this.excusedThrough = saved.excusedThrough;
  }

  save(): ReplayState {
    const { known, batch, lastSeq, excusedThrough } = this;
    return { known, batch, lastSeq, excusedThrough };
  }

  /** Comes before `take`. If `record` follows a stretch that was not seen, forgets all and says so. */
  skipTo({ type, seq, batchEnd }: LogRecord): boolean {
    const installs = type === 'Installed';
    const blind = !installs && seq - 1 !== this.lastSeq;
    if (blind && this.lastSeq === null && this.source.mayStartMidBatch)
      this.excusedThrough = batchEnd;
    if (blind) this.known = unknown();
    if (blind || installs || this.batch.length > LONGEST_BATCH) this.batch = [];
    return blind;
  }

  take(record: LogRecord): Flaw | null {
    const { seq, type, batchEnd } = record;
    const { known, batch } = this;
    let broken = brokenRule(record, known, batch);
    learn(known, record);
    this.lastSeq = seq;
    // A later release's event must not come between a proof and what it grants.
    if (record.v <= LAST_EXACT_FORMAT || isEventType(type)) batch.push(record);
    if (batch.length > LONGEST_BATCH) broken ??= `a batch has at most ${LONGEST_BATCH} records`;
    if (seq === batchEnd) {
      for (const rule of BATCH_RULES) if (!rule[1](batch, known)) broken ??= rule[0];
      this.batch = [];
    }
    if (!broken || seq <= this.excusedThrough) return null;
    const message = `Record ${seq} (${type}) cannot have happened: the rules require that ${broken}.`;
    return { cause: 'impossible', seq, message };
  }
}

function brokenRule(record: LogRecord, known: Known, batch: Batch): string | undefined {
  for (const rule of RULES_BY_TYPE.get(record.type) ?? []) {
    if (!rule[1](record, known, batch)) return rule[0];
  }
  return undefined;
}
