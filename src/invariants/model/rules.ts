import type { AppLockOptions, Policy } from '../../index';

/** Stated again here, not imported: a wrong default in the lock must not pass as right. */
const SPECIFIED: Policy = {
  maxAttempts: 5,
  awayLimitMs: 300_000,
  gracePeriodMs: 0,
  idleTimeoutMs: null,
  missDelaysMs: [],
  pinLength: 4,
  allowedMethods: ['device', 'pin', 'none'],
  weakPins: 'allow',
};

const CLOCK_SLACK_MS = 5_000;

export interface Instant {
  readonly wall: number;
  readonly awake: number;
}

export function rulesOf(options: AppLockOptions): Policy {
  const given = Object.entries(options).filter(
    ([name, value]) => name in SPECIFIED && value !== undefined,
  );
  return { ...SPECIFIED, ...Object.fromEntries(given) };
}

export function timeBetween(from: Instant, to: Instant): number {
  return Math.max(to.wall - from.wall, to.awake - from.awake);
}

export function clockWentBack(from: Instant, to: Instant): boolean {
  return to.awake - from.awake - (to.wall - from.wall) > CLOCK_SLACK_MS;
}

export function delayAfter(misses: number, { missDelaysMs }: Policy): number {
  return missDelaysMs.slice(0, misses).pop() ?? 0;
}
