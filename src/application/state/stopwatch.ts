import type { Reading } from '../../domain/elapsed';
import type { Clock } from '../../ports';

export function readClock(clock: Clock): Reading {
  return { wall: clock.now(), monotonic: clock.monotonic(), awake: clock.awake?.() };
}

/** For listeners, which must not throw. Null stands for a time that could not be read. */
export function tryReadClock(clock: Clock): Reading | null {
  try {
    return readClock(clock);
  } catch {
    return null;
  }
}
