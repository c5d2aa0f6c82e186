import { elapsedBetween, type Elapsed } from '../elapsed';
import { startOfAbsence } from './late-report';
import type { Absence, EndedAbsence, Moment, Presence } from './state';

export function beginAbsence(presence: Presence, now: Moment): Presence {
  const begun = { id: presence.activations, since: startOfAbsence(presence, now), left: false };
  return { ...presence, active: false, ongoing: presence.ongoing ?? begun };
}

/** The absence going on has reached the background. */
export function depart(presence: Presence): Presence {
  const { ongoing, departures } = presence;
  if (!ongoing || ongoing.left) return presence;
  return { ...presence, departures: departures + 1, ongoing: { ...ongoing, left: true } };
}

export function endAbsence(presence: Presence, now: Moment): Presence {
  const activations = presence.activations + 1;
  const unjudged = absencesAt(presence, now);
  return { ...presence, active: true, activeSince: now, activations, ongoing: null, unjudged };
}

/** The owner was there at `at`, so of the inactive spell `id` only what came later counts. */
export function excuse(presence: Presence, id: number, at: Moment): Presence {
  const meant = (absence: Absence) => absence.id === id && !absence.left;
  const restart = <Kind extends Absence>(absence: Kind) =>
    meant(absence) ? { ...absence, since: at } : absence;
  const over = ({ until }: EndedAbsence) =>
    until !== null && at !== null && until.wall <= at.wall && until.monotonic <= at.monotonic;
  return {
    ...presence,
    activeSince: at,
    ongoing: presence.ongoing && restart(presence.ongoing),
    unjudged: presence.unjudged.filter((each) => !(meant(each) && over(each))).map(restart),
  };
}

/** Time away before a sign-in, fetching a code from another app say, is not held against it. */
export function restartAbsence(presence: Presence, now: Moment): Presence {
  const restart = (absence: Absence | null) => absence && { ...absence, since: now };
  const { ongoing, doubted } = presence;
  return {
    ...presence,
    activeSince: now,
    ongoing: restart(ongoing),
    doubted: restart(doubted),
    unjudged: [],
  };
}

/** The oldest visit to the background whose end the rules have yet to hear of. */
export function departureOf({ ongoing, unjudged }: Presence): Absence | null {
  return unjudged.find(({ left }) => left) ?? (ongoing?.left ? ongoing : null);
}

/** Every absence not yet judged, as if the one going on ended `now`. */
export function absencesAt({ ongoing, unjudged }: Presence, now: Moment) {
  return ongoing ? [...unjudged, { ...ongoing, until: now }] : unjudged;
}

/** What the rules need to know of an absence. */
export interface Return {
  /** Null when the absence could not be timed, which counts as too long. */
  readonly away: Elapsed | null;
  /** The app never reached the background. */
  readonly onlyInactive?: boolean;
  /** If the absence began during the host's `whileAway`, how long it may last. */
  readonly tripLimitMs?: number;
  readonly hostSessionGone?: boolean;
}

export function returnFrom({ since, until, left, tripLimitMs }: EndedAbsence): Return {
  return { away: since && until && elapsedBetween(since, until), onlyInactive: !left, tripLimitMs };
}

export function stayedActive(then: Presence, now: Presence): boolean {
  return then.active && now.active && then.activations === now.activations;
}

/** A tap belongs to the visit in which it was made. */
export function sameVisit(then: Presence, now: Presence): boolean {
  return !then.ongoing?.left && then.departures === now.departures;
}
