import * as fc from 'fast-check';
import type { AppLockOptions } from '../../../index';
import {
  ACCOUNTS,
  ANSWERS,
  CALLS,
  DAMAGES,
  ENTRIES,
  FAULTS,
  INTENTS,
  ITEMS,
  LIMITS,
  LOSSES,
  OUTAGES,
  OVERLAPS,
  SETTINGS,
  SPOILS,
} from '../../scenario';
import type { Command, FaultKind, FaultPlan, Macro, Step } from '../../scenario';

type Weighted<Value> = readonly [weight: number, arbitrary: fc.Arbitrary<Value>];

export const one = fc.constantFrom;
export const between = (min: number, max: number) => fc.integer({ min, max });

function weighted<Value>(...choices: Weighted<Value>[]): fc.Arbitrary<Value> {
  return fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

function sometimes<Value>(arbitrary: fc.Arbitrary<Value>) {
  return weighted<Value | undefined>([4, fc.constant(undefined)], [1, arbitrary]);
}

type Fields = Record<string, fc.Arbitrary<unknown>>;

const record = (fields: Fields) => fc.record(fields, { noNullPrototype: true });

function command(kind: Command['do'], fields: Fields = {}): fc.Arbitrary<Step | Macro> {
  return record({ do: fc.constant(kind), ...fields }) as fc.Arbitrary<Step | Macro>;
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
const terms = record({ keepMethod: one(true, true, false), clearData: maybe });
const shiftMs = one(-600_000, -5_001, -2_000, 600_000);

function faultPlans(faults: readonly FaultKind[]): fc.Arbitrary<FaultPlan> {
  const plan = { fault: one(...faults), call: between(1, 14) };
  return fc.record({ ...plan, next: sometimes(fc.record(plan)) });
}

/** What the user, the host and the clock can do at any moment, even in the middle of a call. */
const EVERYDAY: Weighted<Step | Macro>[] = [
  [20, command('proceed', { method })],
  [28, command('call', { intent: one(...INTENTS) })],
  [5, command('choose', { method })],
  [12, command('type', { entry: one(...ENTRIES, 'right', 'wrong', 'weak') })],
  [4, command('signIn', { account: one(...ACCOUNTS, undefined) })],
  [3, command('call', { intent: fc.constant('signOut'), terms })],
  [2, command('host', { signedIn: fc.boolean() })],
  [4, command('stepUp', { challenge: sometimes(fc.constant('from the server')) })],
  [6, command('pay')],
  [2, command('upload', { refused: maybe })],
  [4, command('hold', { acrossSignIn: fc.boolean() })],
  [4, command('whileAway', { limitMs: sometimes(one(1_000, 600_000)) })],
  [2, command('endTasks', { onlyLast: maybe })],
  [5, command('store', { name, long: maybe })],
  [5, command('vault', { use: one('get', 'get', 'get', 'delete'), name })],
  [1, command('vault', { use: fc.constant('get'), name, wait: fc.constant(true) })],
  [4, command('refresh', { name, wait: fc.boolean(), slow: one(true, true, false) })],
  [2, command('answerUpdates')],
  [4, command('falseActive')],
  [4, command('linger', { how, span })],
  [2, command('touch')],
  [2, command('losePrompt')],
  [2, command('breakProtectedItems')],
  [1, command('readLog')],
  [5, command('answer', { answer: one('match', 'mismatch', 'cancel', ...ANSWERS) })],
  [7, command('move', { to: one('background', 'active', 'inactive') })],
  [9, command('trip', { how, span, shiftMs: sometimes(shiftMs) })],
  [5, command('wait', { how, span })],
  [1, command('time', { how: fc.constant('shiftWallClock'), ms: shiftMs })],
  [3, command('set', { control: one(...SETTINGS, 'setPasscode'), on: fc.boolean() })],
  [2, command('set', { control: one(...OUTAGES), on: fc.boolean() })],
];

export function commands(
  options: fc.Arbitrary<AppLockOptions>,
  overlapping: boolean,
): fc.Arbitrary<Command> {
  const relaunch = command('launch', {
    after: one('kill', 'reboot'),
    options: sometimes(options),
    prewarmed: maybe,
    account: sometimes(one(...ACCOUNTS)),
  });
  const faults = FAULTS.filter((fault) => overlapping || !OVERLAPS.includes(fault));
  const inTurn: Weighted<Command>[] = [
    ...EVERYDAY,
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
    [1, command('breakCall', { call: one(...CALLS) })],
    [1, command('breakKeystore', { items: one(...ITEMS) })],
    [4, command('cope')],
  ];
  if (!overlapping) return weighted(...inTurn);

  const racer = fc.record({
    turns: between(0, 6),
    move: weighted(...EVERYDAY, [4, relaunch]),
  });
  const moves = fc.array(racer, { minLength: 2, maxLength: 6 });
  return weighted<Command>(
    ...inTurn,
    [4, command('answerLate')],
    [2, command('tamper', { damage })],
    [50, fc.record({ do: fc.constant('race'), seed: fc.nat(), moves })],
  );
}
