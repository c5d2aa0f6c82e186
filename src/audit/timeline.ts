import { eventOf } from '../format/record';
import type { LockEvent } from '../domain/events';
import type { Method } from '../domain/vocabulary';
import { inspect, verifyAudit, type Step } from './check/inspect';
import type { Session } from './replay/known';
import type { LogInput } from './source';
import type { AuditVerdict, VerifyOptions } from './verdict';
import { concernsOf, type Concern } from './words/concerns';
import { describe } from './words/describe';
import { excerpt } from './words/printable';

/**
 * - `verified`: the log is intact, and signed by a key that was given.
 * - `signer-unchecked`: the log is intact, and no key was given.
 * - `unsigned`: from a consistent database.
 * - `unverifiable`: from before this install, in a log that is otherwise intact.
 * - `not-intact`: every record of a log that has a problem, wherever the problem lies.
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
  const verdict = await verifyAudit(input, options);
  return { verdict, entries: { [Symbol.asyncIterator]: () => entriesOf(input, options, verdict) } };
}

async function* entriesOf(input: LogInput, options: VerifyOptions, verdict: AuditVerdict) {
  const steps: AsyncIterator<Step, AuditVerdict> = inspect(input, options);
  let unplaced = verdict.problem;
  let step = await steps.next();
  try {
    for (; !step.done; step = await steps.next()) {
      const { row } = step.value;
      const atLine = row.line === unplaced?.line && row.file === unplaced.file;
      const here = unplaced && (atLine || row.seq >= (unplaced.seq ?? Infinity)) ? unplaced : null;
      if (here) unplaced = null;
      yield entryFor(step.value, verdict, here?.message ?? null);
    }
  } finally {
    await steps.return?.();
  }
  if (JSON.stringify(step.value) !== JSON.stringify(verdict)) {
    throw new Error(`${verdict.files.join(', ')} changed while being read. Work from a copy.`);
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
    trust: trustOf(verdict, row.inherited),
    problem,
    concerns: record ? concernsOf(record, before) : [],
    session: after.session ?? null,
    method: after.method === null ? 'not-chosen' : (after.method ?? null),
    event: record && eventOf(record),
    hash: record?.hash ?? null,
  };
}

function trustOf({ intact, signature, signerChecked }: AuditVerdict, inherited: boolean): Trust {
  if (!intact) return 'not-intact';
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
