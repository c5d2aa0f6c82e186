import { DOUBT_MS, INACTIVE_MS, TRIP_MS } from '../model/rules';
import {
  ANSWER_UPDATES,
  call,
  HOST_SIGNED_IN,
  INACTIVE,
  LEAVE,
  MEND,
  RETURN,
  using,
} from '../scenario';
import type { Macro, Passage, Span, Step } from '../scenario';
import type { Harness } from './harness';
import { Owner } from './owner';
import { cope, LONGEST_WAY_IN, towardsApp, waitOutDelay } from './ways-in';

/** The steps of a command. Lazy, so that each is chosen from the screen that the last one left. */
export function* expand(command: Step | Macro, harness: Harness): Generator<Step, void> {
  const owner = harness.find(Owner);
  switch (command.do) {
    case 'signIn':
      yield HOST_SIGNED_IN;
      yield call('signedIn', command.account ? { account: command.account } : undefined);
      return;
    case 'recover':
      if (harness.snapshot.screen === 'unavailable') yield* [MEND, call('retry')];
      return;
    case 'type':
      yield owner.type(command.entry, command.then);
      return;
    case 'newPin':
      yield* reachNewPinPad(harness);
      yield owner.type(command.entry);
      return;
    case 'guess':
      for (let guess = 0; guess < command.times; guess++) {
        yield* waitOutDelay(harness);
        yield owner.type('wrong');
      }
      return;
    case 'proceed':
      yield* towardsApp(harness, command.method);
      return;
    case 'getIn':
      for (let screen = 0; screen < LONGEST_WAY_IN && !owner.isIn; screen++) {
        yield* towardsApp(harness, command.method);
      }
      return;
    case 'regain':
      harness.faults.disarm();
      yield MEND;
      if (harness.snapshot.screen === 'unavailable') yield call('retry');
      yield* expand(using(command.method), harness);
      while (harness.process.updates.length > 0 && !harness.violation) yield ANSWER_UPDATES;
      if (owner.isIn) yield* owner.readSecrets();
      else if (!owner.isStranded)
        harness.emit('stuck', 'The owner did all that the screens asked.');
      return;
    case 'cope':
      harness.faults.disarm();
      yield* cope(harness);
      harness.emit('coped');
      return;
    case 'pay':
      yield owner.newPayment();
      return;
    case 'store':
      yield owner.newSecret(command.name, command.long);
      return;
    case 'refresh':
      yield { ...command, ...owner.newSecret(command.name), use: 'update' };
      return;
    case 'linger':
      yield* [INACTIVE, passing(command.how, command.span, harness), RETURN];
      return;
    case 'wait':
      yield passing(command.how, command.span, harness);
      return;
    case 'trip':
      yield LEAVE;
      yield passing(command.how, command.span, harness);
      if (command.shiftMs) yield { do: 'time', how: 'shiftWallClock', ms: command.shiftMs };
      yield RETURN;
      return;
    default:
      yield { ...command };
  }
}

function* reachNewPinPad(harness: Harness): Generator<Step, void> {
  const owner = harness.find(Owner);
  for (let screen = 0; screen < LONGEST_WAY_IN; screen++) {
    const { pinPad, method } = harness.snapshot;
    if (pinPad?.purpose === 'create' || (owner.isIn && method === 'device')) return;
    yield* owner.isIn
      ? [call(method === 'pin' ? 'changePin' : 'openSetup')]
      : towardsApp(harness, 'pin');
  }
}

function passing(how: Passage, { limit, plusMs }: Span, { rules, snapshot }: Harness): Step {
  const limits = {
    zero: 0,
    away: rules.awayLimitMs,
    grace: rules.gracePeriodMs,
    inactive: Math.max(INACTIVE_MS, rules.gracePeriodMs),
    trip: TRIP_MS,
    doubt: DOUBT_MS,
    idle: rules.idleTimeoutMs ?? 0,
    delay: (snapshot.pinEntry?.waitSeconds ?? 0) * 1_000,
  };
  return { do: 'time', how, ms: Math.max(0, limits[limit] + plusMs) };
}
