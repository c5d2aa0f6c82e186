// Events and batches to build forged histories from.
import { POLICY } from './forge';

export const event = (type, fields = {}) => ({ type, ...fields });

export const adopted = (policy = {}) =>
  event('PolicyAdopted', { policy: { ...POLICY, ...policy } });
export const installed = (origin = 'fresh', legacyPin = false) =>
  event('Installed', { origin, legacyPin });
export const selected = (method, previous = null) => event('MethodSelected', { method, previous });
export const prompted = (purpose) => event('DeviceAuthSucceeded', { purpose });
export const verified = (purpose = 'unlock') => event('PinVerified', { purpose });
export const unlocked = (proof) => event('Unlocked', { proof });
export const reserved = (pinId = 1) => event('PinReserved', { pinId });
export const registered = (pinId = 1, length = 4) => event('PinRegistered', { pinId, length });
export const started = (attempt, purpose = 'unlock', limit = 5) =>
  event('AttemptStarted', { purpose, attempt, limit });
export const failed = (attemptsLeft, delayMs = 0, type = 'AttemptFailed') =>
  event(type, { purpose: 'unlock', attemptsLeft, delayMs });
export const signedOut = (reason, keepsMethod = false) =>
  event('SignedOut', { reason, clearData: false, keepsMethod });
export const resumed = (wallMs, monotonicMs = wallMs, limitMs = 300_000) =>
  event('Resumed', { timing: { wallMs, monotonicMs, limitMs } });

export const SIGNED_IN = event('SignedIn');
export const CONFIRMED = event('HostSignOutConfirmed');
export const LAUNCHED = event('Launched');
export const LEFT = event('AppLeft');
export const LOCKED = event('Locked', { reason: 'background', timing: null });

export const fresh = (policy?) => [[installed(), adopted(policy)]];
export const atSetup = (policy?) => [...fresh(policy), [SIGNED_IN]];
export const withNone = (policy?) => [...atSetup(policy), [selected('none')]];
export const withDevice = (policy?) => [
  ...atSetup(policy),
  [prompted('setup'), selected('device')],
];
export const withPin = (policy?) => [
  ...atSetup(policy),
  [reserved()],
  [registered(), selected('pin')],
];
export const atPinPad = (policy?) => [...withPin(policy), [LOCKED]];
export const upgrading = (legacyPin = true) => [
  [installed('fresh', legacyPin), adopted(), event('UpgradeOffered', { legacyPin })],
];
export const misses = (count) =>
  Array.from({ length: count }, (_, index) => [[started(index + 1)], [failed(4 - index)]]).flat();

/** An honest PIN user's log of at least `records` records, with a miss now and then and a lockout. */
export function* longHistory(records) {
  let written = 0;
  for (let round = 0; written < records; round++) {
    const batches = round === 0 ? withPin() : round % 500 === 0 ? lockout(round) : visit(round);
    written += batches.flat().length;
    yield* batches;
  }
}

function visit(round) {
  const count = round % 7 === 0 ? 1 : 0;
  return [[LOCKED], ...misses(count), [started(count + 1)], [verified(), unlocked('pin')]];
}

function lockout(pinId) {
  const out = [[LOCKED], ...misses(4), [started(5)], [failed(0), signedOut('too-many-attempts')]];
  return [
    ...out,
    [CONFIRMED],
    [SIGNED_IN],
    [reserved(pinId)],
    [registered(pinId), selected('pin')],
  ];
}

/** As long, from a user with a grace period, whose times away differ from record to record. */
export function* mixedHistory(records) {
  const limitMs = 30_000;
  let written = 0;
  for (let round = 0; written < records; round++) {
    const awayMs = (round * 7919) % (2 * limitMs);
    const timing = { wallMs: awayMs, monotonicMs: awayMs, limitMs };
    const locked = event('Locked', { reason: 'grace-ended', timing });
    const back =
      awayMs <= limitMs ? [[event('Resumed', { timing })]] : visit(round).with(0, [locked]);
    const batches = round === 0 ? withPin({ gracePeriodMs: limitMs }) : [[LEFT], ...back];
    written += batches.flat().length;
    yield* batches;
  }
}

/** Records 1 to 6 set a PIN up, and each unlock takes four more. */
export const unlocks = (count) => [
  ...withPin(),
  ...Array(count)
    .fill([[LOCKED], [started(1)], [verified(), unlocked('pin')]])
    .flat(),
];

/** Twelve records, to follow an open app under a PIN. */
export const LOCKOUT = lockout(2).slice(0, -4);
