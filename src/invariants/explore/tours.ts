import type { AppLockOptions } from '../../index';
import { WEAK_PIN } from '../model/pins';
import type { State } from '../model/state';
import { padOf, screenOf } from '../model/view';
import { call } from '../rig/owner';
import type { Story } from '../story';
import {
  ABSENCES,
  answers,
  buttons,
  each,
  heldActions,
  INTENT_ERRANDS,
  INTERRUPTIONS,
  LAUNCHES,
  STORAGE_TROUBLE,
} from './errands';
import { away, go, KILL, OLD_PIN, type, update, wait } from './moves';
import { missesOf, type Errand } from './state-graph';
import type { Tour } from './walk';

type Errands = Tour['errandsAt'];
type Where = (state: State) => boolean;

const upgrading: Where = (state) => state.upgrading;
const unspent: Where = (state) => missesOf(state) === 'none';
/** On a screen that the stored state alone decides, with no flow under way. */
const atRest: Where = (state) =>
  state.power === 'on' &&
  state.app === 'active' &&
  !state.pad &&
  !state.alert &&
  !state.notice &&
  !state.setupOpen;
const inApp: Where = (state) => atRest(state) && unspent(state) && screenOf(state) === 'app';

const only =
  (where: Where, errands: Errands | readonly Errand[]): Errands =>
  (state) => {
    if (!where(state)) return [];
    return typeof errands === 'function' ? errands(state) : errands;
  };
const all =
  (...parts: (Errands | readonly Errand[])[]): Errands =>
  (state) =>
    parts.flatMap((part) => (typeof part === 'function' ? part(state) : part));

const upgradedWith = (pin?: string) => ({ upgradeFrom: { version: '3.31.1', pin } });
const WEAK = each(type('weak'));

/**
 * Everything is tried on the host's options. Each other option gets a tour of the rules that it
 * alone reaches. The tours that cover most for least come first, so that a fault shows early.
 */
export function tours(options: AppLockOptions): Tour[] {
  const own = (errandsAt: Errands, device: Story['device'] = {}): Tour => ({
    device,
    options,
    errandsAt,
  });
  const main = all(buttons, answers, INTERRUPTIONS);
  const rest = only(unspent, all(INTENT_ERRANDS, ABSENCES, LAUNCHES, heldActions));
  return [
    own(only(upgrading, main), OLD_PIN),
    own(all(buttons, only(inApp, all(ABSENCES, LAUNCHES, STORAGE_TROUBLE, heldActions)))),
    own(main),
    ...OPTION_TOURS,
    own(only(upgrading, all(main, only(atRest, ABSENCES))), upgradedWith()),
    own(only(atRest, [[KILL]]), { upgradeFrom: { version: '3.32.0' }, sensor: 'none' }),
    own(all(main, rest)),
    own(only(upgrading, all(main, rest)), OLD_PIN),
  ];
}

const OPTION_TOURS: Tour[] = [
  {
    device: { sensor: 'touch-id' },
    options: { gracePeriodMs: 30_000, idleTimeoutMs: 120_000, maxAttempts: 1, maxLogRecords: 50 },
    errandsAt: all(buttons, [
      ...each(away('grace'), away('grace', 1), away('zero', 0, -5_001), wait('idle')),
      [wait('idle', -1), { do: 'touch' }, wait('idle', -1), wait('zero', 1)],
      [go('background'), call('lockNow'), go('active')],
    ]),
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
  {
    device: {},
    options: { maxAttempts: 3 },
    errandsAt: all(
      buttons,
      only(
        (state) => state.rules.maxAttempts === 3 && atRest(state),
        each(
          update({ maxAttempts: 1, pinLength: 6, allowedMethods: ['pin'] }),
          update({ maxAttempts: 2, allowedMethods: ['device'] }),
        ),
      ),
    ),
  },
  ...([{ weakPins: 'refuse' }, { weakPins: 'warn' }, { pinLength: 5 }] as const).map((options) => ({
    device: upgradedWith(WEAK_PIN.slice(0, 4)),
    options: { ...options, maxAttempts: 1 },
    errandsAt: only(upgrading, all(buttons, WEAK)),
  })),
];
