import { within, type Moment, type Presence } from './state';

/** An absence is the host's trip (`whileAway`) if the host expected it before the app had left. */
export function markTrip(presence: Presence, now: Moment): Presence {
  const { ongoing, trip } = presence;
  if (!ongoing || ongoing.left || !trip || !within(trip.since, now, trip.limitMs)) return presence;
  return { ...presence, ongoing: { ...ongoing, onTrip: true } };
}
