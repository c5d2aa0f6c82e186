import type { Envelope, LogRecord } from '../../format/record';
import type { EventType, LockEvent } from '../../domain/events';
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

export function has(batch: Batch, ...types: EventType[]): boolean {
  return batch.some(({ type }) => types.includes(type));
}

/** Whether the record just before, in the same batch, is of this type and one of these purposes. */
export function comesAfter(batch: Batch, type: EventType, ...purposes: string[]): boolean {
  const last = batch.at(-1);
  return last?.type === type && (!('purpose' in last) || purposes.includes(last.purpose));
}
