// An always-on display reports `active` while the phone is still locked, at times for seconds. Such
// a report comes by way of `inactive`, where a real return comes straight from the background.
import type { AppState } from '../vocabulary';
import { within, type Moment, type Presence } from './state';

/** `PresenceTracker` believes an `active` that lasts this long, or at the first touch. */
export const DOUBT_MS = 5_000;
/** False reports come in bursts. After this long inactive, an `active` is believed at once. */
const BOUNCE_GAP_MS = 10_000;

export function timeInactivity(presence: Presence, now: Moment, state: AppState): Presence {
  return { ...presence, inactiveSince: state === 'inactive' ? now : null };
}

export function doubtIfBounced(presence: Presence, now: Moment): Presence {
  const { ongoing, inactiveSince } = presence;
  const bounced = ongoing?.left === true && within(inactiveSince, now, BOUNCE_GAP_MS);
  return { ...presence, doubted: bounced ? ongoing : null };
}

/** An `active` that ends while in doubt was false: the absence before it goes on, unbroken. */
export function resumeDoubtedAbsence(presence: Presence): Presence {
  const { doubted, activations, departures } = presence;
  if (!doubted) return presence;
  const ongoing = { ...doubted, id: activations };
  // It counts as leaving again, which voids any tap or prompt from the false spell.
  return { ...presence, ongoing, doubted: null, departures: departures + 1 };
}
