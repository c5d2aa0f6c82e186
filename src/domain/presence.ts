import { elapsedBetween, judgeTiming, type Elapsed, type Reading } from './elapsed';
import type { AppState } from './vocabulary';

/** An always-on display reports `active` while the phone is locked, at times for seconds. */
export const DOUBT_MS = 5_000;
/** Those false reports come in bursts. After this long inactive, an `active` is believed. */
const BOUNCE_GAP_MS = 10_000;
/** Android resumes an app about as soon as it answers a prompt that had paused it. */
const RESUME_MS = 2_000;

/** A stretch of not being active. A reading is null when the clock could not be read. */
export interface Absence {
  /** The activation that it ended, which also names it. */
  readonly id: number;
  readonly since: Reading | null;
  /** It reached the background. Otherwise the app was only inactive. */
  readonly left: boolean;
  /** It began while the host was expecting a trip. */
  readonly onTrip: boolean;
}

export interface EndedAbsence extends Absence {
  readonly until: Reading | null;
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
  /** While this `active` may be false: the absence that goes on if it is. */
  readonly doubted: Absence | null;
  /** When the app turned inactive, while it is. */
  readonly inactiveSince: Reading | null;
  /** From when, and for how long, the host expects a trip to begin. */
  readonly trip: { readonly since: Reading | null; readonly limitMs: number } | null;
  /** Android's prompt may pause the app, which looks exactly like leaving. */
  readonly pause: 'expected' | 'paused' | { readonly answeredAt: Reading | null } | null;
}

export const NOT_YET_SEEN: Presence = {
  active: false,
  activations: 0,
  departures: 0,
  ongoing: null,
  unjudged: [],
  doubted: null,
  inactiveSince: null,
  trip: null,
  pause: null,
};

export function moveTo(presence: Presence, state: AppState, now: Reading | null): Presence {
  if (state === 'active') return presence.active ? presence : becomeActive(presence, now);
  const { ongoing, doubted, trip, pause } = presence;
  const paused = state === 'background' && pause !== null;
  const begun = ongoing ?? doubted ?? { since: now, left: false, onTrip: false };
  const expected = !begun.left && trip !== null && within(trip.since, now, trip.limitMs);
  const left = begun.left || (state === 'background' && !paused);
  return {
    ...presence,
    active: false,
    departures: presence.departures + Number(left && !ongoing?.left),
    ongoing: {
      id: presence.activations,
      since: begun.since,
      left,
      onTrip: begun.onTrip || expected,
    },
    doubted: null,
    inactiveSince: state === 'inactive' ? now : null,
    pause: paused && pause === 'expected' ? 'paused' : pause,
  };
}

function becomeActive(presence: Presence, now: Reading | null): Presence {
  const { ongoing, pause, inactiveSince } = presence;
  const stayedAway = isAnswered(pause) && !within(pause.answeredAt, now, RESUME_MS);
  // An ordinary return comes straight from the background.
  const bounced = ongoing?.left === true && within(inactiveSince, now, BOUNCE_GAP_MS);
  const ended = ongoing ? [{ ...ongoing, left: ongoing.left || stayedAway, until: now }] : [];
  return {
    ...presence,
    active: true,
    activations: presence.activations + 1,
    departures: presence.departures + Number(stayedAway),
    ongoing: null,
    unjudged: [...presence.unjudged, ...ended],
    doubted: bounced ? ongoing : null,
    inactiveSince: null,
    pause: null,
  };
}

export function endPrompt(presence: Presence, now: Reading | null): Presence {
  if (presence.pause === 'paused') return { ...presence, pause: { answeredAt: now } };
  return presence.pause === 'expected' ? { ...presence, pause: null } : presence;
}

/** The owner was there at `at`, so of the inactive spell `id` only what came later counts. */
export function excuse(presence: Presence, id: number, at: Reading | null): Presence {
  const meant = (absence: Absence) => absence.id === id && !absence.left;
  const restart = <Kind extends Absence>(absence: Kind) =>
    meant(absence) ? { ...absence, since: at } : absence;
  const over = ({ until }: EndedAbsence) =>
    until !== null && at !== null && until.wall <= at.wall && until.monotonic <= at.monotonic;
  return {
    ...presence,
    ongoing: presence.ongoing && restart(presence.ongoing),
    unjudged: presence.unjudged.filter((each) => !(meant(each) && over(each))).map(restart),
  };
}

/** Time away before a sign-in, fetching a code from another app say, is not held against it. */
export function restartAbsence(presence: Presence, now: Reading | null): Presence {
  const restart = (absence: Absence | null) => absence && { ...absence, since: now };
  const { ongoing, doubted } = presence;
  return { ...presence, ongoing: restart(ongoing), doubted: restart(doubted), unjudged: [] };
}

/** The oldest visit to the background whose end the rules have yet to hear of. */
export function departureOf({ ongoing, unjudged }: Presence): Absence | null {
  return unjudged.find(({ left }) => left) ?? (ongoing?.left ? ongoing : null);
}

/** Every absence not yet judged, as if the one going on ended `now`. */
export function absencesAt({ ongoing, unjudged }: Presence, now: Reading | null) {
  return ongoing ? [...unjudged, { ...ongoing, until: now }] : unjudged;
}

/** What the rules need to know of an absence. */
export interface Return {
  /** Null when the absence could not be timed, which counts as too long. */
  readonly away: Elapsed | null;
  /** The app never reached the background. */
  readonly onlyInactive?: boolean;
  /** The absence began during the host's `whileAway`. */
  readonly onTrip?: boolean;
  readonly hostSessionGone?: boolean;
}

export function returnFrom({ since, until, left, onTrip }: EndedAbsence): Return {
  return { away: since && until && elapsedBetween(since, until), onlyInactive: !left, onTrip };
}

export function stayedActive(then: Presence, now: Presence): boolean {
  return then.active && now.active && then.activations === now.activations;
}

/** A tap belongs to the visit in which it was made. */
export function sameVisit(then: Presence, now: Presence): boolean {
  return !then.ongoing?.left && then.departures === now.departures;
}

function isAnswered(pause: Presence['pause']) {
  return typeof pause === 'object' && pause !== null;
}

function within(since: Reading | null, until: Reading | null, limitMs: number): boolean {
  const elapsed = since && until && elapsedBetween(since, until);
  return elapsed !== null && judgeTiming({ ...elapsed, limitMs }) === 'in-time';
}
