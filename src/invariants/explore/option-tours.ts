import type { AppLockOptions } from '../../index';
import { WEAK_PIN } from '../model/pins';
import { rulesOf } from '../model/rules';
import { padOf, screenOf } from '../model/view';
import { call } from '../rig/owner';
import { ACCOUNTS, ANSWERS, type Story } from '../story';
import { buttons, each, shortcuts } from './errands';
import { lostKeys, secrets } from './key-errands';
import {
  ANDROID,
  answer,
  away,
  choose,
  FETCH,
  KEEP_METHOD,
  KILL,
  LEAVE,
  linger,
  lose,
  OLD_ANDROID,
  RETURN,
  set,
  signInAs,
  STORE,
  TOUCH,
  type,
  update,
  using,
  wait,
} from './moves';
import { all, atRest, inApp, only, prompting, upgrading } from './places';
import type { Tour } from './walk';

const WEAK = each(type('weak'));
const NO_SENSOR = [set('setEnrolled', false), choose('device'), set('setEnrolled', true)];
const [ACCOUNT] = ACCOUNTS;

/** From each method under `options`, takes each update and follows the screens back to the app. */
function updating(
  device: Story['device'],
  options: AppLockOptions,
  ...updates: AppLockOptions[]
): Tour {
  const first = JSON.stringify(rulesOf(options));
  return {
    device,
    options,
    errandsAt(state) {
      if (JSON.stringify(state.rules) !== first) {
        return inApp(state) ? [[FETCH, STORE, KILL, using(state.method ?? 'pin')]] : buttons(state);
      }
      if (state.session === 'out') return each(signInAs(ACCOUNT));
      if (!inApp(state)) return shortcuts(state);
      return updates.flatMap((next) => [
        [STORE, update(next)],
        [KEEP_METHOD, update(next), signInAs(ACCOUNT)],
        ...(state.deviceKey && state.pin ? [[lose('protected-items'), KILL, update(next)]] : []),
      ]);
    },
  };
}

/** A limit of one attempt keeps a tour from repeating each screen for each number of misses. */
const ONCE = { maxAttempts: 1 };
const LOCKS = { ...ONCE, allowedMethods: ['device', 'pin'] } as const;
const BACKUP = { ...ONCE, allowedMethods: ['device'], backupPin: true } as const;

export const OPTION_TOURS: Tour[] = [
  {
    device: { sensor: 'touch-id' },
    options: { ...ONCE, gracePeriodMs: 90_000, idleTimeoutMs: 120_000, maxLogRecords: 50 },
    errandsAt: all(
      buttons,
      each(away('grace'), wait('idle')),
      only(inApp, [
        ...each(away('grace', 1), away('zero', 0, -5_001), linger('grace'), linger('grace', 1)),
        [wait('idle', -1), TOUCH, wait('idle', -1), wait('zero', 1)],
        [LEAVE, call('lockNow'), RETURN],
      ]),
    ),
  },
  {
    device: {},
    options: {
      missDelaysMs: [1_500, 60_000],
      maxAttempts: 4,
      weakPins: 'warn',
      allowedMethods: ['pin'],
    },
    errandsAt: all(
      buttons,
      only((state) => padOf(state) === 'create', WEAK),
      only((state) => state.delayMs > 0, [[wait('zero', 1_499), KILL, wait('zero', 1_499)]]),
    ),
  },
  ...([{ weakPins: 'refuse' }, { weakPins: 'warn' }, { pinLength: 5 }] as const).map((options) => ({
    device: { upgradeFrom: { version: '3.31.1', pin: WEAK_PIN.slice(0, 4) } },
    options: { ...options, ...ONCE },
    errandsAt: only(upgrading, buttons, WEAK),
  })),
  {
    device: OLD_ANDROID,
    options: { ...LOCKS, maxAttempts: 2, biometrics: 'current', backupPin: true },
    errandsAt: all(
      buttons,
      lostKeys,
      only(prompting, [[answer('mismatch'), answer('mismatch')]]),
      only((state) => state.keyLost, each(away('zero'))),
      only((state) => atRest(state) && screenOf(state) === 'setup', [NO_SENSOR]),
    ),
  },
  {
    device: {},
    options: { ...ONCE, vault: true },
    errandsAt: all(
      buttons,
      secrets,
      lostKeys,
      only(inApp, each(KILL)),
      only(
        (state) => state.prompt === 'step-up' || state.method === 'none',
        only(prompting, each(...ANSWERS.map(answer))),
      ),
    ),
  },
  {
    device: {},
    options: { maxAttempts: 3 },
    errandsAt: all(
      buttons,
      only(
        (state) => state.rules.maxAttempts === 3 && atRest(state),
        each(
          update({ ...ONCE, pinLength: 6, allowedMethods: ['pin'] }),
          update({ ...ONCE, allowedMethods: ['device'] }),
        ),
      ),
    ),
  },
  updating(ANDROID, LOCKS, { ...LOCKS, vault: true }, { ...LOCKS, biometrics: 'current' }),
  updating({}, BACKUP, { ...BACKUP, vault: true }, { ...BACKUP, pinLength: 6 }, LOCKS),
  updating({}, { ...BACKUP, biometrics: 'current' }, LOCKS),
  updating({}, { ...LOCKS, vault: true }, LOCKS, { ...BACKUP, vault: true, biometrics: 'current' }),
];
