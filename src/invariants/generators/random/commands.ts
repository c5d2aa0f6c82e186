import * as fc from 'fast-check';
import type { AppLockOptions } from '../../../index';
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
} from '../../scenario';
import type { Command, FaultKind, FaultPlan, Macro, Step } from '../../scenario';
import { between, one, sometimes, weighted, type Weighted } from './weighted';

type Fields = Record<string, fc.Arbitrary<unknown>>;

function command(kind: Command['do'], fields: Fields = {}): fc.Arbitrary<Step | Macro> {
  return fc.record({ do: fc.constant(kind), ...fields }, { noNullPrototype: true }) as fc.Arbitrary<
    Step | Macro
  >;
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

function faultPlans(faults: readonly FaultKind[]): fc.Arbitrary<FaultPlan> {
  const plan = { fault: one(...faults), call: between(1, 14) };
  return fc.record({ ...plan, next: sometimes(fc.record(plan)) });
}

/** What the user, the host and the clock can do at any moment, even in the middle of a call. */
function everydayCommands(): Weighted<Step | Macro>[] {
  return [
    [20, command('proceed', { method })],
    [28, command('call', { intent: one(...INTENTS) })],
    [5, command('choose', { method })],
    [12, command('type', { entry: one(...ENTRIES, 'right', 'wrong', 'weak') })],
    [4, command('signIn', { account: one(...ACCOUNTS, undefined) })],
    [3, command('call', { intent: fc.constant('signOut'), terms })],
    [2, command('host', { signedIn: fc.boolean() })],
    [5, command('stepUp')],
    [4, command('hold', { acrossSignIn: fc.boolean() })],
    [4, command('whileAway', { limitMs: sometimes(one(1_000, 600_000)) })],
    [2, command('endTasks')],
    [5, command('store', { name, long: maybe })],
    [5, command('vault', { use: one('get', 'get', 'get', 'delete'), name })],
    [4, command('falseActive')],
    [4, command('linger', { how, span })],
    [2, command('touch')],
    [1, command('readLog')],
    [5, command('answer', { answer: one('match', 'mismatch', 'cancel', ...ANSWERS) })],
    [7, command('move', { to: one('background', 'active', 'inactive') })],
    [9, command('trip', { how, span, shiftMs: sometimes(shiftMs) })],
    [5, command('wait', { how, span })],
    [1, command('time', { how: fc.constant('shiftWallClock'), ms: shiftMs })],
    [3, command('set', { control: one(...SETTINGS, 'setPasscode'), on: fc.boolean() })],
    [2, command('set', { control: one(...OUTAGES), on: fc.boolean() })],
  ];
}

export function commands(
  options: fc.Arbitrary<AppLockOptions>,
  overlapping: boolean,
): fc.Arbitrary<Command> {
  const relaunch = command('launch', {
    after: one('kill', 'reboot'),
    options: sometimes(options),
    prewarmed: maybe,
  });
  const faults = FAULTS.filter((fault) => overlapping || !OVERLAPS.includes(fault));
  const inTurn: Weighted<Command>[] = [
    ...everydayCommands(),
    [22, command('getIn', { method })],
    [5, command('guess', { times: between(1, 5) })],
    [3, command('newPin', { entry: one('weak', 'right') })],
    [7, relaunch],
    [1, command('launch', { after: one('reinstall', 'restoreToNewDevice') })],
    [2, command('launch', { after: fc.constant('kill'), damage })],
    [1, command('launch', { after: fc.constant('kill'), spoil: one(...SPOILS) })],
    [3, command('lose', { what: one(...LOSSES) })],
    [1, command('backUp')],
    [6, command('arm', { trap: faultPlans(faults) })],
    [3, command('recover')],
  ];
  if (!overlapping) return weighted(...inTurn);

  const racer = fc.record({
    turns: between(0, 6),
    move: weighted(...everydayCommands(), [4, relaunch]),
  });
  const moves = fc.array(racer, { minLength: 2, maxLength: 6 });
  return weighted<Command>(
    ...inTurn,
    [4, command('answerLate')],
    [2, command('tamper', { damage })],
    [50, fc.record({ do: fc.constant('race'), seed: fc.nat(), moves })],
  );
}
