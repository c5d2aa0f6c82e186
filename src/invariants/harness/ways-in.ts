import type { Method } from '../../index';
import {
  call,
  choose,
  HOST_SIGNED_IN,
  KILL,
  LEAVE,
  MATCH,
  MEND,
  RETURN,
  set,
  TOUCH,
} from '../scenario';
import type { Step } from '../scenario';
import type { Harness } from './harness';
import { Owner } from './owner';

/** More screens than lie between any state and the app. */
export const LONGEST_WAY_IN = 24;

const GIVE_UP_ON_PROMPT = [LEAVE, RETURN, ...waitOut(600_000)];
const ENROL = [set('setEnrolled', true), set('setBiometricPermission', true)];

/** The next thing to do to reach the app, by `wish` if it can be had. */
export function towardsApp(harness: Harness, wish: Method): Step[] {
  const { device, snapshot, rules, process } = harness;
  const owner = harness.find(Owner);
  if (device.prompt) return [...waitOut(device.passcodeLockedForMs), MATCH];
  if (device.appState !== 'active') return [RETURN];
  if (snapshot.prompting && process.prompts.answeredAt === null) return GIVE_UP_ON_PROMPT;
  if (snapshot.alert) return [call('dismissAlert')];
  if (snapshot.promptTrouble?.kind === 'stuck') return [KILL];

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

/** Heads for the app with nothing mended, and takes a screen's way out once the rest has failed. */
export function* cope(harness: Harness): Generator<Step, void> {
  const owner = harness.find(Owner);
  let setbacks = 0;
  for (let count = 0; count < LONGEST_WAY_IN && !owner.isThrough; count++) {
    const { screen, canStartOver, promptTrouble, backupPin, alert, active, policy } =
      harness.snapshot;
    const unobscured = harness.device.appState === 'active' && !harness.device.prompt && !alert;
    const troubled = unobscured && active && promptTrouble;
    if (unobscured && screen === 'unavailable') {
      if (++setbacks > 4) return;
      yield call(setbacks <= 2 ? 'retry' : canStartOver ? 'startOver' : 'signOut');
    } else if (troubled && screen === 'device-lock') yield call(backupPin ? 'usePin' : 'signOut');
    else if (troubled && screen === 'setup') {
      const other = policy.allowedMethods.find((method) => method !== 'device');
      yield other ? choose(other) : call('signOut');
    } else yield* towardsApp(harness, 'device');
  }
}

export function waitOutDelay(harness: Harness): Step[] {
  return waitOut((harness.snapshot.pinEntry?.waitSeconds ?? 0) * 1_000);
}

function waitOut(ms: number): Step[] {
  return ms > 0 ? [{ do: 'time', how: 'advance', ms }] : [];
}
