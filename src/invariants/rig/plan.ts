import { DOUBT_MS, INACTIVE_MS, TRIP_MS } from '../model/rules';
import type { Action, Move, Passage, Span } from '../story';
import { call, type Owner } from './owner';
import type { Phone } from './phone';
import { nextStep, waitOutDelay } from './way-in';

/** More screens than lie between any state and the app. */
const LONGEST_WAY_IN = 24;

/** The actions of a move. Lazy, so that each is chosen from the screen that the last one left. */
export function* plan(move: Move, phone: Phone, owner: Owner): Generator<Action, void, void> {
  switch (move.do) {
    case 'signIn':
      yield* [
        { do: 'host', signedIn: true },
        call('signedIn', move.account ? { account: move.account } : undefined),
      ] as const;
      return;
    case 'recover':
      if (phone.snapshot.screen === 'unavailable') yield* [{ do: 'mend' }, call('retry')] as const;
      return;
    case 'type':
      yield owner.type(move.entry, move.then);
      return;
    case 'newPin':
      yield* reachNewPinPad(phone, owner);
      yield owner.type(move.entry);
      return;
    case 'guess':
      for (let guess = 0; guess < move.times; guess++) {
        yield* waitOutDelay(phone);
        yield owner.type('wrong');
      }
      return;
    case 'proceed':
      yield* nextStep(phone, owner, move.method);
      return;
    case 'getIn':
      for (let screen = 0; screen < LONGEST_WAY_IN && !owner.isIn; screen++) {
        yield* nextStep(phone, owner, move.method);
      }
      return;
    case 'regain':
      phone.faults.disarm();
      yield { do: 'mend' };
      if (phone.snapshot.screen === 'unavailable') yield call('retry');
      yield* plan({ do: 'getIn', method: move.method }, phone, owner);
      if (owner.isIn) yield* owner.readSecrets();
      else if (!owner.isStranded)
        phone.violate('way-back', 'The owner did all that the screens asked.');
      return;
    case 'store':
      yield owner.newSecret(move.name, move.long);
      return;
    case 'linger':
      yield* [
        { do: 'move', to: 'inactive' },
        passing(move.how, move.span, phone),
        { do: 'move', to: 'active' },
      ] as const;
      return;
    case 'wait':
      yield passing(move.how, move.span, phone);
      return;
    case 'trip':
      yield { do: 'move', to: 'background' };
      yield passing(move.how, move.span, phone);
      if (move.shiftMs) yield { do: 'time', how: 'shiftWallClock', ms: move.shiftMs };
      yield { do: 'move', to: 'active' };
      return;
    default:
      yield { ...move };
  }
}

function* reachNewPinPad(phone: Phone, owner: Owner): Generator<Action, void, void> {
  for (let screen = 0; screen < LONGEST_WAY_IN; screen++) {
    const { pinPad, method } = phone.snapshot;
    if (pinPad?.purpose === 'create' || (owner.isIn && method === 'device')) return;
    yield* owner.isIn
      ? [call(method === 'pin' ? 'changePin' : 'openSetup')]
      : nextStep(phone, owner, 'pin');
  }
}

function passing(how: Passage, { limit, plusMs }: Span, { rules, snapshot }: Phone): Action {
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
