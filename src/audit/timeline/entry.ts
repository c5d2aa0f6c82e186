import type { LockEvent } from '../../domain/events';
import type { Method } from '../../domain/vocabulary';
import type { ExportContext } from '../../format/export-lines';
import { eventOf, type LogRecord } from '../../format/record';
import type { Row } from '../check/row';
import type { Known, Session } from '../replay/known';
import { learn } from '../replay/learn';
import type { AuditVerdict, Suspect } from '../verdict/verdict';
import { concernOfGap, concernsOf, type Concern } from '../words/concerns';
import { describe } from '../words/describe';
import { inTermsOf } from '../words/platform';
import { excerpt } from '../words/printable';
import { proofIn, receiptKeyIn, type Proof } from '../words/proofs';
import { setBackAt } from '../words/window';

/**
 * - `verified`: the log is intact, and signed by a key that was given.
 * - `signer-unchecked`: the log is intact, and no key was given.
 * - `unsigned`: from a consistent database.
 * - `unverifiable`: from before this install, in a log that is otherwise intact.
 * - `not-intact`: every record of a log that has a problem, wherever the problem lies. An upload
 *   that was only lost, cut or repeated spares the records that whole exports hold.
 */
export type Trust = 'verified' | 'signer-unchecked' | 'unsigned' | 'unverifiable' | 'not-intact';

export type Outcome = 'let-in' | 'refused' | 'locked' | 'signed-out';

export interface TimelineEntry {
  readonly logId: string | null;
  readonly seq: number;
  /** The phone's wall time, in milliseconds since 1970. Null, like `event`, if unreadable. */
  readonly at: number | null;
  /** Only where the clock was set back: the times that it really lies between. Null sets no bound. */
  readonly earliestAt?: number;
  readonly latestAt?: number | null;
  /** A later release's record may have a type that is not among these. */
  readonly type: LockEvent['type'] | 'Unreadable';
  /** What happened and why, in plain words. */
  readonly text: string;
  readonly outcome: Outcome | null;
  readonly trust: Trust;
  /** The verdict's message, on the first bad record or the one that stands in its place. */
  readonly problem: string | null;
  /** The verdict's, beside a `problem`. */
  readonly suspect?: Suspect;
  readonly concerns: readonly Concern[];
  /** The state after this record; null where the log does not tell. */
  readonly session: Session | null;
  readonly method: Method | 'not-chosen' | null;
  readonly event: LockEvent | null;
  readonly hash: string | null;
  /** After a fork, which of the verdict's `branches` the record belongs to. */
  readonly branch?: number;
  /** What was offered, on a record that lets in or refuses. */
  readonly proof?: Proof;
  /** The step-up that the record asks for, serves or ends. */
  readonly stepUp?: {
    readonly action: string | null;
    readonly challengeHash: string | null;
    /** Details were shown, for a credential's own key to sign. */
    readonly details?: true;
  };
  /** On a step-up's grant: the key that its proof released, which signs any details. */
  readonly receiptKey?: string;
  /** What the host said of itself in the export that holds the record. */
  readonly context?: ExportContext;
}

export function entryFor(
  row: Row,
  before: Known,
  verdict: AuditVerdict,
  problem: string | null,
): TimelineEntry {
  const { record, context } = row;
  const worded = (text: string) => inTermsOf(context?.system ? context : verdict.context, text);
  const proof = record && proofIn(record, before);
  const stepUp = record && stepUpOf(record, before);
  const receiptKey = record && receiptKeyIn(record, before);
  const after = record ? { ...before } : {};
  if (record) learn(after, record);
  const setBack = record && setBackAt(row.seq, verdict);
  const concerns = [...gapBefore(row, verdict), ...(record ? concernsOf(record, before) : [])];
  return {
    logId: verdict.logId,
    seq: row.seq,
    at: record?.at ?? null,
    ...(setBack && { earliestAt: setBack.previousAt, latestAt: setBack.caughtUpAt }),
    type: record?.type ?? 'Unreadable',
    text: record ? worded(describe(record, before)) : `Not a record: ${excerpt(row.text)}`,
    outcome: record && outcomeOf(record),
    trust: trustOf(verdict, row),
    problem,
    ...(problem !== null && { suspect: verdict.suspect }),
    concerns: concerns.map(({ kind, text }) => ({ kind, text: worded(text) })),
    session: after.session ?? null,
    method: after.method === null ? 'not-chosen' : (after.method ?? null),
    event: record && eventOf(record),
    hash: record?.hash ?? null,
    ...(row.seq >= (verdict.branches?.[0]?.firstSeq ?? Infinity) && { branch: row.history + 1 }),
    ...(proof && { proof }),
    ...(stepUp && { stepUp }),
    ...(receiptKey && { receiptKey }),
    ...(context && { context }),
  };
}

/** The start of a pruned log is no break in what is told, and the verdict's notes speak of it. */
function gapBefore({ seq, history }: Row, { gaps, firstSeq }: AuditVerdict): Concern[] {
  const gap = gaps?.find(({ lastSeq }) => lastSeq === seq - 1);
  return gap && history === 0 && seq !== firstSeq ? [concernOfGap(gap)] : [];
}

function trustOf(verdict: AuditVerdict, { seq, inherited }: Row): Trust {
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

function stepUpOf(record: LogRecord, before: Known): TimelineEntry['stepUp'] {
  const serves =
    record.type === 'StepUpEnded' || ('purpose' in record && record.purpose === 'step-up');
  const request = record.type === 'StepUpRequested' ? record : serves ? before.request : undefined;
  if (!request) return undefined;
  const { action, challengeHash = null, details } = request;
  return { action, challengeHash, ...(details && { details }) };
}
