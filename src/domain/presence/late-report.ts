// A suspended app may hear of its departure only as it returns, which would make a night look like a
// moment. But a phone does not sleep under an active app. So any sleep since the app became active
// belongs to the absence that is now being reported.
import { CLOCK_TOLERANCE_MS } from '../elapsed';
import type { Moment, Presence } from './state';

/** When an absence that is reported `now` began, at the latest. */
export function startOfAbsence({ active, activeSince }: Presence, now: Moment): Moment {
  if (!active || !activeSince || !now) return now;
  const awakeMs = (now.awake ?? now.monotonic) - (activeSince.awake ?? activeSince.monotonic);
  const lessSleep = (clock: 'wall' | 'monotonic') => {
    const sleptMs = now[clock] - activeSince[clock] - awakeMs;
    return sleptMs > CLOCK_TOLERANCE_MS ? now[clock] - sleptMs : now[clock];
  };
  return { wall: lessSleep('wall'), monotonic: lessSleep('monotonic') };
}
