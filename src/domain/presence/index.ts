// Turns lifecycle changes into absences for the rules to judge. absences.ts is the plain case; the
// false active, Android's pause, the host's trip and a late report each bend it, in a file of their own.
import type { AppState } from '../vocabulary';
import { beginAbsence, endAbsence } from './absences';
import { doubtIfBounced, resumeDoubtedAbsence, timeInactivity } from './false-active';
import { endPause, pauseOrDepart } from './prompt-pause';
import type { Moment, Presence, Step } from './state';
import { chargeTrip, markTrip } from './trip';

export * from './absences';
export { DOUBT_MS } from './false-active';
export { beginPrompt, departAfterAll, endPrompt } from './prompt-pause';
export { NOT_YET_SEEN, within, type Presence } from './state';
export { beginTask, endTask, forgetTrips } from './trip';

/** What happens on entering each state, in order. */
const STEPS: Record<AppState, readonly Step[]> = {
  inactive: [resumeDoubtedAbsence, beginAbsence, markTrip, timeInactivity],
  background: [resumeDoubtedAbsence, beginAbsence, markTrip, pauseOrDepart, timeInactivity],
  active: [doubtIfBounced, endPause, chargeTrip, endAbsence, timeInactivity],
};

export function moveTo(presence: Presence, state: AppState, now: Moment): Presence {
  if (state === 'active' && presence.active) return presence;
  return STEPS[state].reduce((moved, step) => step(moved, now, state), presence);
}
