import type { TimelineEntry } from '../../audit';
import { isDatedWithin, type TimeWindow } from '../../audit/words/window';

/** The bad record and unreadable ones pass every filter: any could be the one that is sought. */
export function matches(
  { at, earliestAt, type, problem }: TimelineEntry,
  window: TimeWindow,
  types?: string[],
): boolean {
  if (at === null || problem !== null) return true;
  return isDatedWithin(window, { at, earliestAt }) && (types?.includes(type) ?? true);
}
