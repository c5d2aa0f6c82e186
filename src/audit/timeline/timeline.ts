import { eventOf } from '../../format/record';
import type { LockEvent } from '../../domain/events';
import type { Method } from '../../domain/vocabulary';
import { examine, inspect } from '../check/inspect';
import type { Step } from '../check/narrator';
import type { Session } from '../replay/known';
import type { LogInput } from '../read/source';
import type { AuditVerdict, VerifyOptions } from '../verdict/verdict';
import { concernsOf, type Concern } from '../words/concerns';
import { describe } from '../words/describe';
import { excerpt } from '../words/printable';

/**
 * - `verified`: the log is intact, and signed by a key that was given.
 * - `signer-unchecked`: the log is intact, and no key was given.
 * - `unsigned`: from a consistent database.
 * - `unverifiable`: from before this install, in a log that is otherwise intact.
 * - `not-intact`: every record of a log that has a problem, wherever the problem lies. A cut
 *   upload alone spares the records that whole exports hold.
 */
export type Trust = 'verified' | 'signer-unchecked' | 'unsigned' | 'unverifiable' | 'not-intact';

export type Outcome = 'let-in' | 'refused' | 'locked' | 'signed-out';

export interface TimelineEntry {
  readonly logId: string | null;
  readonly seq: number;
  /** The phone's wall time, in milliseconds since 1970. Null, like `event`, if unreadable. */
  readonly at: number | null;
  readonly type: LockEvent['type'] | 'Unreadable';
  /** What happened and why, in plain words. */
  readonly text: string;
  readonly outcome: Outcome | null;
  readonly trust: Trust;
  /** The verdict's message, on the first bad record or the one that stands in its place. */
  readonly problem: string | null;
  readonly concerns: readonly Concern[];
  /** The state after this record; null where the log does not tell. */
  readonly session: Session | null;
  readonly method: Method | 'not-chosen' | null;
  readonly event: LockEvent | null;
  readonly hash: string | null;
  /** After a fork, which of the verdict's `branches` the record belongs to. */
  readonly branch?: number;
}

export interface Timeline {
  readonly verdict: AuditVerdict;
  /** Reads the log again, as a stream. Throws at its end if the log has changed meanwhile. */
  readonly entries: AsyncIterable<TimelineEntry>;
}

/** Verifies first, so that no entry is handed out before it is known how far to trust it. */
export async function readTimeline(
  input: LogInput,
  options: VerifyOptions = {},
): Promise<Timeline> {
  const { verdict, layout } = await examine(input, options);
  const read: Reading = (observe) => inspect(input, options, layout, observe);
  return { verdict, entries: { [Symbol.asyncIterator]: () => entriesOf(read, verdict) } };
}

type Reading = (observe: (step: Step) => void) => AsyncIterator<void, AuditVerdict>;

/** Each branch of a fork takes a reading of its own, so that it comes whole. The rest share one. */
const MOST_READINGS = 8;

async function* entriesOf(read: Reading, verdict: AuditVerdict): AsyncGenerator<TimelineEntry> {
  const readings = Math.min(verdict.branches?.length ?? 1, MOST_READINGS);
  for (let reading = 0; reading < readings; reading++) {
    const entries: TimelineEntry[] = [];
    let unplaced = reading === 0 || verdict.problem?.cause === 'fork' ? verdict.problem : null;
    const pauses = read((step) => {
      const { row } = step;
      if (Math.min(row.history, readings - 1) !== reading) return;
      const atLine = row.line === unplaced?.line && row.file === unplaced.file;
      const here = unplaced && (atLine || row.seq >= (unplaced.seq ?? Infinity)) ? unplaced : null;
      if (here) unplaced = null;
      entries.push(entryFor(step, verdict, here?.message ?? null));
    });
    let pause;
    try {
      do {
        pause = await pauses.next();
        yield* entries.splice(0);
      } while (!pause.done);
    } finally {
      await pauses.return?.();
    }
    if (JSON.stringify(pause.value) !== JSON.stringify(verdict)) {
      throw new Error(`${verdict.files.join(', ')} changed while being read. Work from a copy.`);
    }
  }
}

function entryFor(step: Step, verdict: AuditVerdict, problem: string | null): TimelineEntry {
  const { row, before, after } = step;
  const { record } = row;
  return {
    logId: verdict.logId,
    seq: row.seq,
    at: record?.at ?? null,
    type: record?.type ?? 'Unreadable',
    text: record ? describe(record, before) : `Not a record: ${excerpt(row.text)}`,
    outcome: record && outcomeOf(record),
    trust: trustOf(verdict, row),
    problem,
    concerns: record ? concernsOf(record, before) : [],
    session: after.session ?? null,
    method: after.method === null ? 'not-chosen' : (after.method ?? null),
    event: record && eventOf(record),
    hash: record?.hash ?? null,
    ...(row.seq >= (verdict.branches?.[0]?.firstSeq ?? Infinity) && { branch: row.history + 1 }),
  };
}

function trustOf(verdict: AuditVerdict, { seq, inherited }: Step['row']): Trust {
  const { intact, signature, signerChecked, stillSigned } = verdict;
  const sound = intact || stillSigned?.some((span) => span.firstSeq <= seq && seq <= span.lastSeq);
  if (!sound) return 'not-intact';
  if (inherited) return 'unverifiable';
  if (signature === 'unsigned') return 'unsigned';
  return signerChecked ? 'verified' : 'signer-unchecked';
}

function outcomeOf(event: LockEvent): Outcome | null {
  switch (event.type) {
    case 'SignedIn':
    case 'Unlocked':
    case 'Resumed':
      return 'let-in';
    case 'StepUpEnded':
      return event.outcome === 'proved' ? 'let-in' : null;
    case 'AttemptFailed':
    case 'AttemptInterrupted':
    case 'DeviceAuthFailed':
      return 'refused';
    case 'Locked':
      return 'locked';
    case 'SignedOut':
      return 'signed-out';
    default:
      return null;
  }
}
