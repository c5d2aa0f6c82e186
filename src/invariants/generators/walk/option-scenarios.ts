import type { AppLockOptions } from '../../../index';
import { WEAK_PIN } from '../../model/pins';
import { rulesOf } from '../../model/rules';
import { padOf, screenOf } from '../../model/view';
import {
  ACCOUNTS,
  answer,
  ANSWERS,
  away,
  call,
  choose,
  FETCH,
  KEEP_METHOD,
  KILL,
  LEAVE,
  linger,
  lose,
  RETURN,
  set,
  signInAs,
  STORE,
  TOUCH,
  type,
  update,
  using,
  wait,
  type Scenario,
} from '../../scenario';
import { ANDROID, OLD_ANDROID } from '../devices';
import { lostKeys, secrets } from './key-transitions';
import { buttons, INTERRUPTIONS, overtaking, shortcuts } from './screen-transitions';
import { atRest, inApp, only, prompting, upgrading } from './transitions';
import { exploring, type WalkScenario } from './walk';

const WEAK = [type('weak')];
const NO_SENSOR = [set('setEnrolled', false), choose('device'), set('setEnrolled', true)];
const [ACCOUNT] = ACCOUNTS;

/** From each method under `options`, takes each update and follows the screens back to the app. */
function updating(
  device: Scenario['device'],
  options: AppLockOptions,
  ...updates: AppLockOptions[]
): WalkScenario {
  const first = JSON.stringify(rulesOf(options));
  return exploring({ device, options }, (state) => {
    if (JSON.stringify(state.rules) !== first) {
      return inApp(state) ? [[FETCH, STORE, KILL, using(state.method ?? 'pin')]] : buttons(state);
    }
    if (state.session === 'out') return [signInAs(ACCOUNT)];
    if (!inApp(state)) return shortcuts(state);
    return updates.flatMap((next) => [
      [STORE, update(next)],
      [KEEP_METHOD, update(next), signInAs(ACCOUNT)],
      ...(state.deviceKey && state.pin ? [[lose('protected-items'), KILL, update(next)]] : []),
    ]);
  });
}

/** A limit of one attempt keeps the walk from repeating each screen for each number of misses. */
const ONCE = { maxAttempts: 1 };
const LOCKS = { ...ONCE, allowedMethods: ['device', 'pin'] } as const;
const BACKUP = { ...ONCE, allowedMethods: ['device'], backupPin: true } as const;

export const OPTION_SCENARIOS: WalkScenario[] = [
  exploring(
    {
      device: { sensor: 'touch-id' },
      options: { ...ONCE, gracePeriodMs: 90_000, idleTimeoutMs: 120_000, maxLogRecords: 50 },
    },
    buttons,
    [away('grace'), wait('idle')],
    only(inApp, [
      away('grace', 1),
      away('zero', 0, -5_001),
      linger('grace'),
      linger('grace', 1),
      [wait('idle', -1), TOUCH, wait('idle', -1), wait('zero', 1)],
      [LEAVE, call('lockNow'), RETURN],
    ]),
  ),
  exploring(
    {
      options: {
        missDelaysMs: [1_500, 60_000],
        maxAttempts: 4,
        weakPins: 'warn',
        allowedMethods: ['pin'],
      },
    },
    buttons,
    only((state) => padOf(state) === 'create', WEAK),
    only((state) => state.delayMs > 0, [[wait('zero', 1_499), KILL, wait('zero', 1_499)]]),
  ),
  ...([{ weakPins: 'refuse' }, { weakPins: 'warn' }, { pinLength: 5 }] as const).map((options) =>
    exploring(
      {
        device: { upgradeFrom: { version: '3.31.1', pin: WEAK_PIN.slice(0, 4) } },
        options: { ...options, ...ONCE },
      },
      only(upgrading, buttons, WEAK),
    ),
  ),
  exploring(
    {
      device: OLD_ANDROID,
      options: { ...LOCKS, maxAttempts: 2, biometrics: 'current', backupPin: true },
    },
    buttons,
    lostKeys,
    only(prompting, [[answer('mismatch'), answer('mismatch')]]),
    only((state) => state.keyLost, [away('zero')]),
    only((state) => atRest(state) && screenOf(state) === 'setup', [NO_SENSOR]),
  ),
  exploring(
    { options: { ...ONCE, vault: true } },
    buttons,
    secrets,
    lostKeys,
    only(inApp, [KILL]),
    only(
      (state) => state.prompt === 'step-up' || state.method === 'none',
      only(prompting, ANSWERS.map(answer)),
    ),
  ),
  exploring(
    { options: { maxAttempts: 3 } },
    buttons,
    only(
      (state) => state.rules.maxAttempts === 3 && atRest(state),
      [
        update({ ...ONCE, pinLength: 6, allowedMethods: ['pin'] }),
        update({ ...ONCE, allowedMethods: ['device'] }),
      ],
    ),
  ),
  exploring(
    { options: { ...LOCKS, maxAttempts: 2, confirmMethodChange: true } },
    shortcuts,
    only((state) => state.session === 'out', buttons),
    only(inApp, [
      call('switchToDevice'),
      [set('setPasscode', false), call('switchToDevice'), set('setPasscode', true)],
    ]),
    only((state) => state.afterPin !== null, buttons, overtaking, INTERRUPTIONS),
    only((state) => state.promptShowing || state.alert !== null, buttons),
  ),
  updating(ANDROID, LOCKS, { ...LOCKS, vault: true }, { ...LOCKS, biometrics: 'current' }),
  updating({}, BACKUP, { ...BACKUP, vault: true }, { ...BACKUP, pinLength: 6 }, LOCKS),
  updating({}, { ...BACKUP, biometrics: 'current' }, LOCKS),
  updating({}, { ...LOCKS, vault: true }, LOCKS, { ...BACKUP, vault: true, biometrics: 'current' }),
];
