import type { AuditVerdict, SetBack } from '../verdict/verdict';
import type { TimeZone } from './time-zone';

/** Milliseconds since 1970 by the phone's clock, both ends included. */
export interface TimeWindow {
  readonly since?: number;
  readonly until?: number;
}

export const isBounded = ({ since, until }: TimeWindow) =>
  since !== undefined || until !== undefined;

export function isWithin({ since = -Infinity, until = Infinity }: TimeWindow, at: number): boolean {
  return at >= since && at <= until;
}

/** For what has no one time: it happened from `at` to `latestAt`, where null sets no bound. */
export function mayBeWithin(
  { since = -Infinity, until = Infinity }: TimeWindow,
  { at, latestAt = at }: { readonly at: number | null; readonly latestAt?: number | null },
): boolean {
  return (latestAt ?? Infinity) >= since && (at ?? -Infinity) <= until;
}

/** For a listing: by a record's own date, or by that of a record which it is known to follow. */
export function isDatedWithin(
  window: TimeWindow,
  { at, earliestAt }: { readonly at: number; readonly earliestAt?: number },
): boolean {
  return isWithin(window, at) || isWithin(window, earliestAt ?? at);
}

export function setBackAt(seq: number, { setBack }: AuditVerdict): SetBack | undefined {
  return setBack?.find(({ firstSeq, lastSeq }) => firstSeq <= seq && seq <= lastSeq);
}

export function windowPhrase({ since, until }: TimeWindow, zone: TimeZone): string {
  const from = since === undefined ? [] : [`from ${zone.time(since)}`];
  const through = until === undefined ? [] : [`through ${zone.time(until)}`];
  return [...from, ...through].join(' ');
}
