import type { Timing } from './events';

export type Elapsed = Omit<Timing, 'limitMs'>;

/** Both clocks at one instant. */
export interface Reading {
  readonly wall: number;
  readonly monotonic: number;
  /** A clock that stops in sleep, where `monotonic` does not. */
  readonly awake?: number;
}

export function elapsedBetween(start: Reading, end: Reading): Elapsed {
  return { wallMs: end.wall - start.wall, monotonicMs: end.monotonic - start.monotonic };
}

/** Network time corrects the wall clock by a second or two; more than this is someone's doing. */
export const CLOCK_TOLERANCE_MS = 5_000;

/** Longer than a glance at Control Centre or a call banner, and shorter than a walk from the desk. */
export const INACTIVE_LIMIT_MS = 60_000;

/** Neither clock will do alone: one can be set, and the other stops while the device sleeps. */
export function longerOf({ wallMs, monotonicMs }: Elapsed): number {
  return Math.max(wallMs, monotonicMs);
}

export function judgeTiming(timing: Timing): 'in-time' | 'late' | 'clock-moved-back' {
  const { wallMs, monotonicMs, limitMs } = timing;
  if (monotonicMs < 0 || wallMs < monotonicMs - CLOCK_TOLERANCE_MS) return 'clock-moved-back';
  return longerOf(timing) <= limitMs ? 'in-time' : 'late';
}
