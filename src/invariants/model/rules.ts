import type { AppLockOptions, Method, Policy } from '../../index';
import type { Terms } from '../scenario';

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
  vault: false,
  biometrics: 'any',
  backupPin: false,
  confirmMethodChange: false,
};

export const CLOCK_SLACK_MS = 5_000;
/** How long `pin` and `device` may be inactive, and how long a host's trip may take. */
export const INACTIVE_MS = 60_000;
export const TRIP_MS = 120_000;
/** An `active` this soon after `inactive` on the way back is doubted, and for this long. */
export const BOUNCE_GAP_MS = 10_000;
export const DOUBT_MS = 5_000;
/** Android has this long to resume an app that its prompt paused. */
export const RESUME_MS = 2_000;
/** A prompt that has not answered this long after Android resumes the app was lost. */
export const LOST_MS = 1_000;
/** For this long, the backup PIN that unlocked the app is proof enough to renew the device's key. */
export const OFFER_MS = 60_000;

/** Records that wait for an upload may number this many times `maxLogRecords`. */
export const UNSENT_FACTOR = 10;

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

export function hasLockScreen(method: Method | null): boolean {
  return method === 'pin' || method === 'device';
}

export function strictest(one: Terms = {}, other: Terms = {}): Terms {
  return {
    keepMethod: one.keepMethod === true && other.keepMethod === true,
    clearData: one.clearData === true || other.clearData === true,
  };
}

export function timeBetween(from: Instant, to: Instant): number {
  return Math.max(to.wall - from.wall, to.awake - from.awake);
}

export function clockWentBack(from: Instant, to: Instant): boolean {
  return to.awake - from.awake - (to.wall - from.wall) > CLOCK_SLACK_MS;
}

export function isWithin(from: Instant, to: Instant, limitMs: number): boolean {
  return !clockWentBack(from, to) && timeBetween(from, to) <= limitMs;
}

export function delayAfter(misses: number, { missDelaysMs }: Policy): number {
  return missDelaysMs.slice(0, misses).pop() ?? 0;
}
