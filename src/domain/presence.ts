import { elapsedBetween, type Elapsed, type Reading } from './elapsed';
import type { AppState } from './vocabulary';

/** Where the app has been. A reading is null when the clock could not be read. */
export interface Presence {
  readonly active: boolean;
  /** Times the app has become active. */
  readonly activations: number;
  /** Times the app has gone to the background. */
  readonly departures: number;
  /** The absence that has not ended yet. */
  readonly ongoing: { readonly since: Reading | null } | null;
  /** Absences that have ended but have not been judged, oldest first; null if untimed. */
  readonly unjudged: readonly (Elapsed | null)[];
}

export const NOT_YET_SEEN: Presence = {
  active: false,
  activations: 0,
  departures: 0,
  ongoing: null,
  unjudged: [],
};

export function moveTo(presence: Presence, state: AppState, now: Reading | null): Presence {
  const { active, activations, departures, ongoing, unjudged } = presence;
  if (state === 'active') {
    const away = ongoing?.since && now ? elapsedBetween(ongoing.since, now) : null;
    return {
      ...presence,
      active: true,
      activations: activations + Number(!active),
      ongoing: null,
      unjudged: ongoing ? [...unjudged, away] : unjudged,
    };
  }
  if (state === 'inactive' || ongoing) return { ...presence, active: false };
  return { ...presence, active: false, departures: departures + 1, ongoing: { since: now } };
}

/** The app is in the background, or has been and the rules have yet to hear of the return. */
export function hasLeft({ ongoing, unjudged }: Presence): boolean {
  return ongoing !== null || unjudged.length > 0;
}

export function stayedActive(then: Presence, now: Presence): boolean {
  return then.active && now.active && then.activations === now.activations;
}

/** A tap belongs to the visit in which it was made. */
export function sameVisit(then: Presence, now: Presence): boolean {
  return then.ongoing === null && then.departures === now.departures;
}

/** Time away before a sign-in, fetching a code from another app say, is not held against it. */
export function restartAbsence(presence: Presence, now: Reading | null): Presence {
  return { ...presence, ongoing: presence.ongoing && { since: now }, unjudged: [] };
}
