import { METHODS, type Biometrics, type Method } from './vocabulary';

export const WEAK_PIN_RULES = ['allow', 'warn', 'refuse'] as const;

export interface Policy {
  /** Consecutive PIN misses that sign the user out. 1 to 10; default 5. */
  readonly maxAttempts: number;
  /** The longest absence that the method `none` survives. Default five minutes. */
  readonly awayLimitMs: number;
  /** The longest absence after which `pin` and `device` need no new proof. Default 0: none. */
  readonly gracePeriodMs: number;
  /** Time in the foreground without activity before the app locks. Default `null`: never. */
  readonly idleTimeoutMs: number | null;
  /** The wait after the first miss, the second, and so on; the last one repeats. Default none. */
  readonly missDelaysMs: readonly number[];
  /** Digits in a new PIN. 4 to 8; default 4. */
  readonly pinLength: number;
  /** The choices on Unlock Setup. Default all three. */
  readonly allowedMethods: readonly Method[];
  /** What to do when `isWeakPin` flags a new PIN. Default `'allow'`. */
  readonly weakPins: (typeof WEAK_PIN_RULES)[number];
  /** Keeps the host's secrets in `lock.vault`, readable only after a real unlock. Default off. */
  readonly vault?: boolean;
  /** `'current'`: only what is enrolled at set-up, and no passcode. Default `'any'`. */
  readonly biometrics?: Biometrics;
  /** Choosing the device also registers a PIN, which its lock screen offers. Default off. */
  readonly backupPin?: boolean;
  /** A switch from the PIN to the device first asks for the PIN. Default off. */
  readonly confirmMethodChange?: boolean;
}

export const DEFAULT_POLICY: Policy = {
  maxAttempts: 5,
  awayLimitMs: 5 * 60_000,
  gracePeriodMs: 0,
  idleTimeoutMs: null,
  missDelaysMs: [],
  pinLength: 4,
  allowedMethods: METHODS,
  weakPins: 'allow',
};

export function samePolicy(one: Policy, other: Policy): boolean {
  const settings = Object.keys({ ...one, ...other }) as (keyof Policy)[];
  return settings.every((setting) => String(one[setting]) === String(other[setting]));
}
