import type { State } from '../model/state';
import { padOf, screenOf } from '../model/view';
import { call } from '../rig/owner';
import { ANSWERS, DAMAGES, ENTRIES, INTENTS, SPOILS, type Move } from '../story';
import {
  answer,
  away,
  choose,
  go,
  HOLD,
  HOST_GONE,
  KILL,
  launch,
  lose,
  RIGHT,
  set,
  SIGN_IN,
  STEP_UP,
  spoilt,
  type,
  using,
  wait,
  WRONG,
} from './moves';
import { missesOf, type Errand } from './state-graph';

export const each = (...moves: Move[]): Errand[] => moves.map((move) => [move]);

const CHOICES = [choose('pin'), choose('device'), choose('none')];

/** What the screen itself offers. These alone reach nearly every place. */
export function buttons(state: State): Errand[] {
  const { method, rules } = state;
  if (state.power === 'unavailable' && state.found === 'unusable')
    return each(call('retry'), call('startOver'));
  if (state.power !== 'on') return each(call(state.power === 'off' ? 'start' : 'retry'));
  if (state.promptShowing) return each(answer('match'), answer('cancel'));
  if (state.app !== 'active') return each(go('active'));
  if (state.alert) return each(call('confirmAlert'), call('dismissAlert'));
  if (state.delayMs > 0 && padOf(state)) return each(wait('delay'), RIGHT, call('cancel'));

  switch (screenOf(state)) {
    case 'sign-in':
      return each(SIGN_IN, call('dismissAlert'));
    case 'setup':
      return each(...CHOICES, call('cancel'));
    case 'device-lock':
      return each(call('authenticate'), call('usePin'));
    case 'pin-pad': {
      const guesses = state.misses === 0 && padOf(state) !== 'create' && padOf(state) !== 'repeat';
      const allButOne: Move[] = guesses ? [{ do: 'guess', times: rules.maxAttempts - 1 }] : [];
      return each(WRONG, RIGHT, call('cancel'), ...allButOne);
    }
    default: {
      const byMethod = {
        pin: [call('changePin'), call('switchToDevice')],
        device: [call('switchToPin'), call('changePin')],
        none: [call('openSetup')],
      };
      return each(...byMethod[method ?? 'none'], STEP_UP, call('lockNow'));
    }
  }
}

/** Goes straight to the app, by each method in turn. */
export function shortcuts(state: State): Errand[] {
  if (screenOf(state) === 'setup') return each(...state.rules.allowedMethods.map(using));
  return state.session === 'out' || screenOf(state) === 'app' ? [] : each(using('pin'));
}

/** Leads to a prompt, or is one. */
function nearPrompt(state: State): boolean {
  return state.promptShowing || ['setup', 'device-lock', 'app'].includes(screenOf(state));
}

/** Every answer that the prompt, the device's settings and the keychain can give here. */
export function answers(state: State): Errand[] {
  const withoutPasscode = (errand: Errand) => [
    set('setPasscode', false),
    ...errand,
    set('setPasscode', true),
  ];
  return [
    ...(state.promptShowing ? each(...ANSWERS.map(answer)) : []),
    ...(nearPrompt(state) && !state.promptShowing ? buttons(state).map(withoutPasscode) : []),
    ...(state.pin && padOf(state) ? [[lose('pin'), RIGHT, call('signOut')] as const] : []),
    ...(missesOf(state) === 'none' ? [withoutPasscode([away('zero')])] : []),
  ];
}

/** The two ways in which any flow can be cut short. */
export const INTERRUPTIONS = each(away('zero'), KILL);

/** Every intent, whether or not it fits the screen. */
export const INTENT_ERRANDS = each(
  ...INTENTS.map((intent) => call(intent)),
  ...CHOICES,
  ...ENTRIES.map(type),
  STEP_UP,
);

/** A second call is made while the first is still on its way. */
export function overtaking(state: State): Errand[] {
  if (!padOf(state) || state.alert || state.delayMs > 0) return [];
  const overtakers = ['cancel', 'lockNow', 'trip'] as const;
  return [
    ...overtakers.map((then) => [{ do: 'type', entry: 'right', then } as const]),
    [{ do: 'type', entry: 'wrong', then: 'lockNow' }, RIGHT],
  ];
}

export const RECEIPT: Errand[] = [
  [{ do: 'stepUp', challenge: 'from the server' }, RIGHT, answer('match')],
];

export const LAUNCHES: Errand[] = [
  ...each(
    launch('reinstall'),
    launch('restoreToNewDevice'),
    launch('kill', { kind: 'cut', depth: 0 }),
  ),
  [HOST_GONE, KILL],
  [{ do: 'host', signedIn: true }, launch('reboot')],
  [{ do: 'launch', after: 'kill', prewarmed: true }, go('active')],
];

/** These act before any screen shows, so it is enough to try them once for each method. */
export const STORAGE_TROUBLE: Errand[] = [
  ...DAMAGES.map((kind) => [launch('kill', { kind, depth: 1 })]),
  ...SPOILS.map((spoil) => [spoilt(spoil)]),
  [set('setDiskFull', true), call('lockNow'), set('setDiskFull', false)],
  [set('setKeychainLocked', true), KILL, set('setKeychainLocked', false)],
  [set('setHostSignOutFails', true), call('signOut'), set('setHostSignOutFails', false)],
  [{ do: 'call', intent: 'signOut', then: 'signedIn' }],
  [{ do: 'launch', after: 'reinstall', prewarmed: true }, go('active')],
  [{ do: 'launch', after: 'reinstall', prewarmed: true }, { do: 'falseActive' }, wait('doubt')],
  [call('lockNow'), HOLD, HOLD, HOLD],
  [set('setEnrolled', false), away('zero'), set('setEnrolled', true)],
];

export function heldActions(state: State): Errand[] {
  return [...buttons(state), ...(state.pad ? [] : each(call('signOut'), KILL))].map((errand) => [
    HOLD,
    ...errand,
  ]);
}
