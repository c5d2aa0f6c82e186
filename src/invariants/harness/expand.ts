import type { Method } from '../../index';
import { DOUBT_MS, INACTIVE_MS, TRIP_MS } from '../model/rules';
import {
  ANSWER_UPDATES,
  call,
  choose,
  HOST_SIGNED_IN,
  INACTIVE,
  LEAVE,
  MATCH,
  MEND,
  RETURN,
  set,
  TOUCH,
  using,
} from '../scenario';
import type { Macro, Passage, Span, Step } from '../scenario';
import type { Harness } from './harness';
import { Owner } from './owner';

/** More screens than lie between any state and the app. */
const LONGEST_WAY_IN = 24;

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

const GIVE_UP_ON_PROMPT = [LEAVE, RETURN, ...waitOut(600_000)];
const ENROL = [set('setEnrolled', true), set('setBiometricPermission', true)];

/** The next thing to do to reach the app, by `wish` if it can be had. */
function towardsApp(harness: Harness, wish: Method): Step[] {
  const { device, snapshot, rules, process } = harness;
  const owner = harness.find(Owner);
  if (device.prompt) return [...waitOut(device.passcodeLockedForMs), MATCH];
  if (device.appState !== 'active') return [RETURN];
  if (snapshot.prompting && process.prompts.answeredAt === null) return GIVE_UP_ON_PROMPT;
  if (snapshot.alert) return [call('dismissAlert')];

  switch (snapshot.screen) {
    case 'starting':
      return [call('start')];
    case 'unavailable':
      return [
        MEND,
        call(snapshot.canStartOver && !harness.faults.anyPortFails ? 'startOver' : 'retry'),
      ];
    case 'sign-in':
      return [HOST_SIGNED_IN, call('signedIn', owner.signInTerms)];
    case 'device-lock':
      if (!owner.sensorLockedOut) return [call('authenticate')];
      return [call(snapshot.backupPin ? 'usePin' : 'signOut')];
    case 'pin-pad':
      return [...waitOutDelay(harness), owner.type('right')];
    case 'setup': {
      const usable = owner.usableMethods();
      const method = usable.includes(wish) ? wish : usable[0];
      if (method !== 'device') return [choose(method ?? wish)];
      const enrol = rules.biometrics === 'current' ? ENROL : [];
      return [set('setPasscode', true), ...enrol, choose(method)];
    }
    case 'placeholder':
      return [TOUCH];
    default:
      return [];
  }
}

function waitOutDelay(harness: Harness): Step[] {
  return waitOut((harness.snapshot.pinEntry?.waitSeconds ?? 0) * 1_000);
}

function waitOut(ms: number): Step[] {
  return ms > 0 ? [{ do: 'time', how: 'advance', ms }] : [];
}
