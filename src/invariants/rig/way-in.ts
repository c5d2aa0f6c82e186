import type { Method } from '../../index';
import type { Action } from '../story';
import { call, type Owner } from './owner';
import type { Phone } from './phone';

const MATCH: Action = { do: 'answer', answer: 'match' };
const GIVE_UP_ON_PROMPT: Action[] = [
  { do: 'move', to: 'background' },
  { do: 'move', to: 'active' },
  { do: 'time', how: 'advance', ms: 600_000 },
];
const ENROL: Action[] = [
  { do: 'set', control: 'setEnrolled', on: true },
  { do: 'set', control: 'setBiometricPermission', on: true },
];
const SET_PASSCODE: Action = { do: 'set', control: 'setPasscode', on: true };

/** The next thing to do to reach the app, by `wish` if it can be had. */
export function nextStep(phone: Phone, owner: Owner, wish: Method): Action[] {
  const { device, snapshot, rules, process } = phone;
  if (device.prompt) return [...waitOut(device.passcodeLockedForMs), MATCH];
  if (device.appState !== 'active') return [{ do: 'move', to: 'active' }];
  if (snapshot.prompting && process.prompts.answeredAt === null) return GIVE_UP_ON_PROMPT;
  if (snapshot.alert) return [call('dismissAlert')];

  switch (snapshot.screen) {
    case 'starting':
      return [call('start')];
    case 'unavailable':
      return [
        { do: 'mend' },
        call(snapshot.canStartOver && !phone.faults.anyPortFails ? 'startOver' : 'retry'),
      ];
    case 'sign-in':
      return [{ do: 'host', signedIn: true }, call('signedIn', owner.signInTerms)];
    case 'device-lock':
      if (!owner.sensorLockedOut) return [call('authenticate')];
      return [call(snapshot.backupPin ? 'usePin' : 'signOut')];
    case 'pin-pad':
      return [...waitOutDelay(phone), owner.type('right')];
    case 'setup': {
      const usable = owner.usableMethods();
      const method = usable.includes(wish) ? wish : usable[0];
      const choose: Action = { do: 'choose', method: method ?? wish };
      return method === 'device'
        ? [SET_PASSCODE, ...(rules.biometrics === 'current' ? ENROL : []), choose]
        : [choose];
    }
    case 'placeholder':
      return [{ do: 'touch' }];
    default:
      return [];
  }
}

export function waitOutDelay(phone: Phone): Action[] {
  return waitOut((phone.snapshot.pinEntry?.waitSeconds ?? 0) * 1_000);
}

function waitOut(ms: number): Action[] {
  return ms > 0 ? [{ do: 'time', how: 'advance', ms }] : [];
}
