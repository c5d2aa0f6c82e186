import type { Timing } from '../../domain/events';
import { samePolicy } from '../../domain/policy';
import { KEY_LOSSES } from '../../domain/vocabulary';
import { DAY_MS } from '../../format/policy-schema';
import type { Known } from './known';
import { comesAfter, has, may, policyOf, type Rules } from './rule';

/** How far the wall clock may fall behind before it counts as set back. */
export const CLOCK_SLACK_MS = 5_000;

const PROOFS = {
  pin: 'PinVerified',
  device: 'DeviceAuthSucceeded',
  upgrade: 'MethodSelected',
} as const;

function isInTime({ wallMs, monotonicMs, limitMs }: Timing): boolean {
  const honest = monotonicMs >= 0 && monotonicMs - wallMs <= CLOCK_SLACK_MS;
  return honest && wallMs <= limitMs && monotonicMs <= limitMs;
}

const mayBeOnTrip = (v: number, { tripLimitMs }: Known) => v > 1 && tripLimitMs !== null;

function isLimitInForce(limitMs: number, v: number, known: Known): boolean {
  const { policy, method, tripLimitMs } = known;
  if (!policy || (mayBeOnTrip(v, known) && may(tripLimitMs, limitMs))) return true;
  const asGrace = limitMs === policy.gracePeriodMs && may(method, 'pin', 'device');
  return asGrace || (limitMs === policy.awayLimitMs && may(method, 'none', null));
}

export const SESSION_RULES: Rules = {
  Installed: [
    ['it starts a chain', ({ prev }) => /^0+$/.test(prev)],
    [
      'a fresh install or a reinstall is record 1',
      ({ origin, seq }) => seq === 1 || (origin !== 'fresh' && origin !== 'reinstall'),
    ],
  ],
  PolicyAdopted: [
    [
      'the policy changes only at an install or a launch',
      (record, { policy }, batch) =>
        has(batch, 'Installed', 'Launched') ||
        (has(batch, 'LogPruned') && (!policy || samePolicy(policy, policyOf(record)))),
    ],
  ],
  LogPruned: [['it prunes only earlier records', ({ throughSeq, seq }) => throughSeq < seq]],
  UpgradeOffered: [
    [
      'it is part of a fresh install',
      (_, __, [first]) => first?.type === 'Installed' && first.origin === 'fresh',
    ],
  ],
  SignedIn: [
    ['the user is signed out', (_, known) => may(known.session, 'signed-out')],
    ['the host has confirmed the last sign-out', (_, known) => may(known.hostToConfirm, false)],
    [
      'a method that belongs to an account goes only to that account',
      ({ account }, known) => {
        const compared =
          known.keptForAccount === true || (account !== undefined && !!known.account);
        return (
          !compared ||
          known.method === null ||
          (known.method === undefined && !known.keptForAccount) ||
          (account !== undefined && may(known.account, account))
        );
      },
    ],
  ],
  SessionNamed: [
    [
      'the user is signed in, with no account',
      (_, { session, account }) => session !== 'signed-out' && may(account, null),
    ],
  ],
  Unlocked: [
    ['the app is locked', (_, known) => may(known.session, 'locked')],
    [
      'its proof comes just before it, in the same batch',
      ({ proof }, _, batch) =>
        comesAfter(batch, PROOFS[proof], 'unlock') ||
        (proof === 'pin' && comesAfter(batch, 'PinRekeyed')),
    ],
  ],
  Locked: [
    ['the app is open or away', (_, known) => may(known.session, 'open', 'away')],
    ['the method has a lock screen', (_, known) => may(known.method, 'pin', 'device')],
    [
      'a trip that ran out had been allowed',
      ({ reason, v }, known) => reason !== 'trip-too-long' || mayBeOnTrip(v, known),
    ],
    [
      'a lost key is recorded in the same batch',
      ({ reason }, _, batch) => reason !== 'key-lost' || has(batch, 'DeviceKeyLost'),
    ],
  ],
  AppLeft: [
    ['the app is open', (_, known) => may(known.session, 'open')],
    [
      'a method with a lock screen has a grace period, or a trip is allowed',
      ({ v }, known) =>
        may(known.method, 'none', null) ||
        known.policy?.gracePeriodMs !== 0 ||
        mayBeOnTrip(v, known),
    ],
  ],
  Resumed: [
    ['the app is away', (_, known) => may(known.session, 'away')],
    [
      "its limit is the policy's or the trip's",
      ({ timing, v }, known) => isLimitInForce(timing.limitMs, v, known),
    ],
    ['both clocks are within the limit and neither went back', ({ timing }) => isInTime(timing)],
  ],
  TripAllowed: [
    ['the app is open', (_, known) => may(known.session, 'open')],
    ['its limit is from 1 ms to a day', ({ limitMs }) => limitMs >= 1 && limitMs <= DAY_MS],
  ],
  TripEnded: [['a trip is allowed', ({ v }, known) => mayBeOnTrip(v, known)]],
  SessionExpired: [
    [
      'the method has no lock screen, or a launch finds a sign-in that the lock never saw',
      ({ v, reason }, { method, session }) =>
        may(method, 'none', null) ||
        (v > 1 && reason === 'cold-launch' && may(session, 'signed-out')),
    ],
  ],
  SignedOut: [
    [
      'only an expiry keeps the method, unless it is kept for an account',
      ({ keepsMethod, reason, v }, { account }, batch) => {
        if (has(batch, 'SessionExpired')) return keepsMethod;
        const routine = reason === 'requested' || reason === 'host-session-ended';
        return !keepsMethod || (v > 1 && routine && account !== null);
      },
    ],
    [
      'a lockout comes after the last attempt',
      ({ reason }, { spent = Infinity, maxAttempts = 0 }) =>
        reason !== 'too-many-attempts' || spent >= maxAttempts,
    ],
  ],
  SignOutRequested: [
    [
      'only other requests come before it in its batch',
      (_, __, batch) => batch.every(({ type }) => type === 'SignOutRequested'),
    ],
  ],
  RequestSealed: [
    ['its batch begins with a request', (_, __, [first]) => first?.type === 'SignOutRequested'],
  ],
  HostSignOutConfirmed: [['a sign-out awaits it', (_, known) => may(known.hostToConfirm, true)]],
  AlertAcknowledged: [
    [
      'the user is signed out, or it is about a lost key',
      ({ alert }, known) =>
        may(known.session, 'signed-out') ||
        (KEY_LOSSES.some((loss) => loss === alert) && may(known.keyLost, true)),
    ],
  ],
};
