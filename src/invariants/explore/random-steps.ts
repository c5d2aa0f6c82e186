import * as fc from 'fast-check';
import type { AppLockOptions } from '../../index';
import {
  ACCOUNTS,
  ANSWERS,
  DAMAGES,
  ENTRIES,
  FAULTS,
  INTENTS,
  LIMITS,
  LOSSES,
  OUTAGES,
  OVERLAPS,
  SETTINGS,
  SPOILS,
} from '../story';
import type { FaultKind, Move, Step, Trap } from '../story';
import { between, one, sometimes, weighted, type Weighted } from './weighted';

type Fields = Record<string, fc.Arbitrary<unknown>>;

function move(kind: Move['do'], fields: Fields = {}): fc.Arbitrary<Move> {
  return fc.record(
    { do: fc.constant(kind), ...fields },
    { noNullPrototype: true },
  ) as fc.Arbitrary<Move>;
}

const method = one('pin', 'device', 'none', 'pin');
const name = one('token', 'token', 'note');
const maybe = sometimes(fc.constant(true));
const damage = fc.record({ kind: one(...DAMAGES), depth: one(0, 1, 2, 5, 20) });
const how = one('advance', 'advance', 'sleep');
const span = fc.record({
  limit: one(...LIMITS),
  plusMs: one(0, 1, -1, 700, -20_000, 400_000),
});
const terms = fc.record(
  { keepMethod: one(true, true, false), clearData: maybe },
  { noNullPrototype: true },
);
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
    [4, move('signIn', { account: one(...ACCOUNTS, undefined) })],
    [3, move('call', { intent: fc.constant('signOut'), terms })],
    [2, move('host', { signedIn: fc.boolean() })],
    [5, move('stepUp')],
    [4, move('hold', { acrossSignIn: fc.boolean() })],
    [4, move('whileAway', { limitMs: sometimes(one(1_000, 600_000)) })],
    [2, move('endTasks')],
    [5, move('store', { name, long: maybe })],
    [5, move('vault', { use: one('get', 'get', 'get', 'delete'), name })],
    [4, move('falseActive')],
    [4, move('linger', { how, span })],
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

export function steps(
  options: fc.Arbitrary<AppLockOptions>,
  overlapping: boolean,
): fc.Arbitrary<Step> {
  const relaunch = move('launch', {
    after: one('kill', 'reboot'),
    options: sometimes(options),
    prewarmed: maybe,
  });
  const faults = FAULTS.filter((fault) => overlapping || !OVERLAPS.includes(fault));
  const inTurn: Weighted<Step>[] = [
    ...everydayMoves(),
    [22, move('getIn', { method })],
    [5, move('guess', { times: between(1, 5) })],
    [3, move('newPin', { entry: one('weak', 'right') })],
    [7, relaunch],
    [1, move('launch', { after: one('reinstall', 'restoreToNewDevice') })],
    [2, move('launch', { after: fc.constant('kill'), damage })],
    [1, move('launch', { after: fc.constant('kill'), spoil: one(...SPOILS) })],
    [3, move('lose', { what: one(...LOSSES) })],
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
    [4, move('answerLate')],
    [2, move('tamper', { damage })],
    [50, fc.record({ do: fc.constant('race'), seed: fc.nat(), moves })],
  );
}
