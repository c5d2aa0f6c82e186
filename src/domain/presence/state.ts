import { elapsedBetween, judgeTiming, type Reading } from '../elapsed';
import type { AppState } from '../vocabulary';

/** A clock reading, or null when the clock could not be read. */
export type Moment = Reading | null;

/** A stretch of not being active. */
export interface Absence {
  /** The count of `activations` when it began, which tells one absence from the next. */
  readonly id: number;
  readonly since: Moment;
  /** It reached the background. Otherwise the app was only inactive. */
  readonly left: boolean;
  /** If it began while the host was expecting a trip, how long that may last. */
  readonly tripLimitMs?: number;
}

export interface EndedAbsence extends Absence {
  readonly until: Moment;
}

/** A running task of the host's (`whileAway`), whose trips share its one limit. */
export interface Task {
  readonly id: number;
  readonly limitMs: number;
  readonly remainingMs: number;
  /** When it began, or its last trip ended. It lapses if no trip begins within the limit of that. */
  readonly since: Moment;
  /** The absence going on is its trip. */
  readonly away: boolean;
}

/** Where the app has been. */
export interface Presence {
  readonly active: boolean;
  /** Times the app has become active, and times it has gone to the background. */
  readonly activations: number;
  readonly departures: number;
  readonly ongoing: Absence | null;
  /** Absences that the rules have yet to hear of, oldest first. */
  readonly unjudged: readonly EndedAbsence[];

  /** false-active.ts: while this `active` may be false, the absence that goes on if it is. */
  readonly doubted: Absence | null;
  /** false-active.ts: when the app turned inactive, while it is. */
  readonly inactiveSince: Moment;
  /** trip.ts: the tasks for which the host expects trips. */
  readonly tasks: readonly Task[];
  /** late-report.ts: since when the app has been active, by its own account. */
  readonly activeSince: Moment;
  /** prompt-pause.ts: how far an Android prompt has got, and when one that paused the app answered. */
  readonly pause: 'no-prompt' | 'open' | 'paused' | 'answered';
  readonly answeredAt: Moment;
}

export const NOT_YET_SEEN: Presence = {
  active: false,
  activations: 0,
  departures: 0,
  ongoing: null,
  unjudged: [],
  doubted: null,
  inactiveSince: null,
  tasks: [],
  activeSince: null,
  pause: 'no-prompt',
  answeredAt: null,
};

/** One rule's share of a lifecycle change. */
export type Step = (presence: Presence, now: Moment, state: AppState) => Presence;

/** False if either moment is unknown, or the wall clock was set back between them. */
export function within(since: Moment, until: Moment, limitMs: number): boolean {
  const elapsed = since && until && elapsedBetween(since, until);
  return elapsed !== null && judgeTiming({ ...elapsed, limitMs }) === 'in-time';
}
