// Android's prompt may pause the app, which reports `background` exactly as leaving does. So under
// a prompt, `background` is taken for a pause: open -> paused -> answered. Only if the app then
// stays away after the answer did the user leave.
import { depart } from './absences';
import { within, type Moment, type Presence } from './state';

/** Android resumes an app about as soon as it answers a prompt that had paused it. */
const RESUME_MS = 2_000;

export function beginPrompt(presence: Presence): Presence {
  return { ...presence, pause: 'open' };
}

export function pauseOrDepart(presence: Presence): Presence {
  if (presence.pause === 'no-prompt') return depart(presence);
  return presence.pause === 'open' ? { ...presence, pause: 'paused' } : presence;
}

export function endPrompt(presence: Presence, now: Moment): Presence {
  if (presence.pause === 'paused') return { ...presence, pause: 'answered', answeredAt: now };
  return presence.pause === 'open' ? { ...presence, pause: 'no-prompt' } : presence;
}

export function endPause(presence: Presence, now: Moment): Presence {
  const stayedAway = presence.pause === 'answered' && !within(presence.answeredAt, now, RESUME_MS);
  return { ...(stayedAway ? depart(presence) : presence), pause: 'no-prompt' };
}

/** The prompt never answered, so the absence `id` was no pause: the user had left. */
export function departAfterAll(presence: Presence, id: number): Presence {
  const unjudged = presence.unjudged.map((each) =>
    each.id >= id ? { ...each, left: true } : each,
  );
  return { ...presence, departures: presence.departures + 1, unjudged };
}
