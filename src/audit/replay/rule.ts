import { knownEventOf, type Envelope, type LogRecord } from '../../format/record';
import { LAST_EXACT_FORMAT } from '../../format/version';
import type { EventType, LockEvent } from '../../domain/events';
import type { Policy } from '../../domain/policy';
import type { Known } from './known';

/** The records of one batch so far, oldest first. */
export type Batch = readonly LogRecord[];

/** Completes "... requires that". A rule holds unless what is known contradicts it. */
export type Rule<Type extends EventType> = readonly [
  requirement: string,
  holds: (record: LockEvent<Type> & Envelope, known: Known, batch: Batch) => boolean,
];

export type Rules = { readonly [Type in EventType]?: readonly Rule<Type>[] };

/** True as well when the value is not known. */
export function may<Value>(value: Value | undefined, ...allowed: NoInfer<Value>[]): boolean {
  return value === undefined || allowed.includes(value);
}

export function has(batch: Batch, type: EventType, or?: EventType): boolean {
  for (const record of batch) if (record.type === type || record.type === or) return true;
  return false;
}

/**
 * Whether the record just before, in the same batch, is of this type and one of these purposes.
 * The key that a prompt made may stand between it and what it grants.
 */
export function comesAfter(batch: Batch, type: EventType, ...purposes: string[]): boolean {
  const passed = type === 'DeviceAuthSucceeded' && batch.at(-1)?.type === 'DeviceKeyRegistered';
  const last = batch.at(passed ? -2 : -1);
  return last?.type === type && (!('purpose' in last) || purposes.includes(last.purpose));
}

/** Without the settings of a later release, which a release that was rolled back does not repeat. */
export function policyOf(record: LogRecord & { readonly policy: Policy }): Policy {
  const known = record.v > LAST_EXACT_FORMAT ? knownEventOf(record) : null;
  return known?.type === 'PolicyAdopted' ? known.policy : record.policy;
}
