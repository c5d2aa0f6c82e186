import * as fc from 'fast-check';
import type { FakeDeviceOptions } from '../../adapters/fake-device';
import type { AppLockOptions, Method } from '../../index';
import { STRONG_PINS, WEAK_PIN } from '../model/pins';
import {
  ANSWERS,
  DAMAGES,
  ENTRIES,
  FAULTS,
  INTENTS,
  OUTAGES,
  OVERLAPS,
  SETTINGS,
  SPOILS,
} from '../story';
import type { FaultKind, Move, Step, Story, Trap } from '../story';

type Weighted<Value> = readonly [weight: number, arbitrary: fc.Arbitrary<Value>];
type Fields = Record<string, fc.Arbitrary<unknown>>;

const METHODS: Method[] = ['pin', 'device', 'none'];
const one = fc.constantFrom;
const between = (min: number, max: number) => fc.integer({ min, max });
const sometimes = <Value>(arbitrary: fc.Arbitrary<Value>) =>
  weighted<Value | undefined>([4, fc.constant(undefined)], [1, arbitrary]);

function weighted<Value>(...choices: Weighted<Value>[]): fc.Arbitrary<Value> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

function move(kind: Move['do'], fields: Fields = {}): fc.Arbitrary<Move> {
  return fc.record(
    { do: fc.constant(kind), ...fields },
    { noNullPrototype: true },
  ) as fc.Arbitrary<Move>;
}

/** Valid options, with each policy on or off by chance. */
export function policies(): fc.Arbitrary<AppLockOptions> {
  return fc.record(
    {
      maxAttempts: one(3, 1, 2, 5, 10),
      awayLimitMs: one(60_000, 1, 86_400_000),
      gracePeriodMs: one(30_000, 1, 600_000),
      idleTimeoutMs: one(120_000, 1_000, null),
      missDelaysMs: one([1_000], [0, 0, 30_000], [1_500, 60_000, 3_600_000]),
      pinLength: between(4, 8),
      allowedMethods: fc.shuffledSubarray(METHODS, { minLength: 1 }),
      weakPins: one('warn', 'refuse', 'allow'),
      maxLogRecords: one(50, null),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
}

/** Options for `createFakeDevice`: any hardware, new or upgraded from either side of the boundary. */
export function devices(): fc.Arbitrary<FakeDeviceOptions> {
  const oldPin = one(STRONG_PINS[0].slice(0, 4), WEAK_PIN.slice(0, 4), undefined);
  const upgradeFrom = fc.record({ version: one('3.31.1', '3.31.1', '3.32.0'), pin: oldPin });
  return fc.record(
    {
      model: one('ipad', 'iphone'),
      sensor: one('touch-id', 'face-id', 'none'),
      enrolled: fc.boolean(),
      passcode: one(true, true, false),
      upgradeFrom,
    },
    { requiredKeys: [], noNullPrototype: true },
  );
}

const method = one(...METHODS, 'pin');
const damage = fc.record({ kind: one(...DAMAGES), depth: one(0, 1, 2, 5, 20) });
const how = one('advance', 'advance', 'sleep');
const span = fc.record({
  limit: one('zero', 'away', 'grace', 'idle', 'delay'),
  plusMs: one(0, 1, -1, 700, -20_000, 400_000),
});
const shiftMs = one(-600_000, -5_001, -2_000, 600_000);

function traps(faults: readonly FaultKind[]): fc.Arbitrary<Trap> {
  const trap = { fault: one(...faults), call: between(1, 14) };
  return fc.record({ ...trap, next: sometimes(fc.record(trap)) });
}

/** What the user, the host and the clock can do at any moment, even in the middle of a call. */
function everydayMoves(): Weighted<Move>[] {
  return [
    [20, move('proceed', { method })],
    [28, move('call', { intent: one(...INTENTS) })],
    [5, move('choose', { method })],
    [12, move('type', { entry: one(...ENTRIES, 'right', 'wrong', 'weak') })],
    [2, move('signIn')],
    [2, move('host', { signedIn: fc.boolean() })],
    [5, move('stepUp')],
    [3, move('hold')],
    [2, move('touch')],
    [1, move('readLog')],
    [5, move('answer', { answer: one('match', 'mismatch', 'cancel', ...ANSWERS) })],
    [7, move('move', { to: one('background', 'active', 'inactive') })],
    [9, move('trip', { how, span, shiftMs: sometimes(shiftMs) })],
    [5, move('wait', { how, span })],
    [1, move('time', { how: fc.constant('shiftWallClock'), ms: shiftMs })],
    [3, move('set', { control: one(...SETTINGS, 'setPasscode'), on: fc.boolean() })],
    [2, move('set', { control: one(...OUTAGES), on: fc.boolean() })],
  ];
}

function steps(options: fc.Arbitrary<AppLockOptions>, overlapping: boolean): fc.Arbitrary<Step> {
  const relaunch = move('launch', {
    after: one('kill', 'reboot'),
    options: sometimes(options),
    prewarmed: sometimes(fc.constant(true)),
  });
  const faults = FAULTS.filter((fault) => overlapping || !OVERLAPS.includes(fault));
  const inTurn: Weighted<Step>[] = [
    ...everydayMoves(),
    [16, move('getIn', { method })],
    [5, move('guess', { times: between(1, 5) })],
    [3, move('newPin', { entry: one('weak', 'right') })],
    [7, relaunch],
    [1, move('launch', { after: one('reinstall', 'restoreToNewDevice') })],
    [2, move('launch', { after: fc.constant('kill'), damage })],
    [1, move('launch', { after: fc.constant('kill'), spoil: one(...SPOILS) })],
    [1, move('losePin')],
    [1, move('backUp')],
    [6, move('arm', { trap: traps(faults) })],
    [3, move('recover')],
  ];
  if (!overlapping) return weighted(...inTurn);

  const racer = fc.record({
    turns: between(0, 6),
    move: weighted(...everydayMoves(), [4, relaunch]),
  });
  const moves = fc.array(racer, { minLength: 2, maxLength: 6 });
  return weighted<Step>(
    ...inTurn,
    [2, move('tamper', { damage })],
    [50, fc.record({ do: fc.constant('race'), seed: fc.nat(), moves })],
  );
}

export interface StoryConstraints {
  /** The lock's options. An arbitrary is drawn from again at each app update. */
  readonly options?: AppLockOptions | fc.Arbitrary<AppLockOptions>;
  /** Adds races, and changes to the log under a running lock. */
  readonly overlapping?: boolean;
  /** Default 60. */
  readonly maxLength?: number;
}

/** Random lives of a phone: every intent, device control, fault and kind of tampering. */
export function stories(constraints: StoryConstraints = {}): fc.Arbitrary<Story> {
  const { options = {}, overlapping = false, maxLength = 60 } = constraints;
  const drawn = 'generate' in options ? options : fc.constant(options);
  return fc.record({
    device: devices(),
    options: drawn,
    steps: fc.array(steps(drawn, overlapping), { maxLength, size: 'max' }),
  });
}
