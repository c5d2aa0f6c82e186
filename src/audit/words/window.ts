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

export function windowPhrase({ since, until }: TimeWindow, zone: TimeZone): string {
  const from = since === undefined ? [] : [`from ${zone.time(since)}`];
  const through = until === undefined ? [] : [`through ${zone.time(until)}`];
  return [...from, ...through].join(' ');
}
