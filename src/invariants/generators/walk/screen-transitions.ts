import type { State } from '../../model/state';
import { padOf, screenOf } from '../../model/view';
import {
  answer,
  ANSWERS,
  away,
  call,
  CHALLENGE,
  choose,
  DAMAGES,
  DISK_FULL,
  ENTRIES,
  FALSE_ACTIVE,
  guess,
  HOLD,
  HOST_GONE,
  HOST_SIGNED_IN,
  INTENTS,
  KEYCHAIN_LOCKED,
  KILL,
  launch,
  lose,
  MATCH,
  RETURN,
  RIGHT,
  set,
  SIGN_IN,
  SPOILS,
  spoilt,
  STEP_UP,
  type,
  using,
  wait,
  WRONG,
  type Command,
} from '../../scenario';
import { missesOf, type Transition } from './transitions';

const CHOICES = [choose('pin'), choose('device'), choose('none')];

/** What the screen itself offers. These alone reach nearly every state. */
export function buttons(state: State): Command[] {
  const { method, rules } = state;
  if (state.power === 'unavailable' && state.found === 'unusable')
    return [call('retry'), call('startOver')];
  if (state.power !== 'on') return [call(state.power === 'off' ? 'start' : 'retry')];
  if (state.promptShowing) return [MATCH, answer('cancel')];
  if (state.app !== 'active') return [RETURN];
  if (state.alert ?? (screenOf(state) === 'app' && state.renewalOffered))
    return [call('confirmAlert'), call('dismissAlert')];
  if (state.delayMs > 0 && padOf(state)) return [wait('delay'), RIGHT, call('cancel')];

  switch (screenOf(state)) {
    case 'sign-in':
      return [SIGN_IN, call('dismissAlert')];
    case 'setup':
      return [...CHOICES, call('cancel')];
    case 'device-lock':
      return [call('authenticate'), call('usePin'), ...(state.details ? [call('cancel')] : [])];
    case 'pin-pad': {
      const guesses = state.misses === 0 && padOf(state) !== 'create' && padOf(state) !== 'repeat';
      const allButOne = guesses ? [guess(rules.maxAttempts - 1)] : [];
      return [WRONG, RIGHT, call('cancel'), ...allButOne];
    }
    default: {
      const byMethod = {
        pin: [call('changePin'), call('switchToDevice')],
        device: [call('switchToPin'), call('changePin'), call('renewDevice')],
        none: [call('openSetup')],
      };
      return [...byMethod[method ?? 'none'], STEP_UP, call('lockNow')];
    }
  }
}

/** Goes straight to the app, by each method in turn. */
export function shortcuts(state: State): Transition[] {
  if (screenOf(state) === 'setup') return state.rules.allowedMethods.map(using);
  return state.session === 'out' || screenOf(state) === 'app' ? [] : [using('pin')];
}

/** Leads to a prompt, or is one. */
function nearPrompt(state: State): boolean {
  return state.promptShowing || ['setup', 'device-lock', 'app'].includes(screenOf(state));
}

/** Every answer that the prompt, the device's settings and the keychain can give here. */
export function answers(state: State): Transition[] {
  const withoutPasscode = (command: Command) => [
    set('setPasscode', false),
    command,
    set('setPasscode', true),
  ];
  return [
    ...(state.promptShowing ? ANSWERS.map(answer) : []),
    ...(nearPrompt(state) && !state.promptShowing ? buttons(state).map(withoutPasscode) : []),
    ...(state.pin && padOf(state) ? [[lose('pin'), RIGHT, call('signOut')] as const] : []),
    ...(missesOf(state) === 'none' ? [withoutPasscode(away('zero'))] : []),
  ];
}

/** The two ways in which anything can be cut short. */
export const INTERRUPTIONS = [away('zero'), KILL];

/** Every intent, whether or not it fits the screen. */
export const EVERY_INTENT = [
  ...INTENTS.map((intent) => call(intent)),
  ...CHOICES,
  ...ENTRIES.map(type),
  STEP_UP,
];

/** A second call is made while the first is still on its way. */
export function overtaking(state: State): Transition[] {
  if (!padOf(state) || state.alert || state.delayMs > 0) return [];
  const overtakers = ['cancel', 'lockNow', 'trip'] as const;
  return [
    ...overtakers.map((then) => ({ do: 'type', entry: 'right', then }) as const),
    [{ do: 'type', entry: 'wrong', then: 'lockNow' }, RIGHT],
  ];
}

export const RECEIPT: Transition[] = [[CHALLENGE, RIGHT, MATCH]];

export const LAUNCHES: Transition[] = [
  launch('reinstall'),
  launch('restoreToNewDevice'),
  launch('kill', { kind: 'cut', depth: 0 }),
  [HOST_GONE, KILL],
  [HOST_SIGNED_IN, launch('reboot')],
  [{ do: 'launch', after: 'kill', prewarmed: true }, RETURN],
];

/** These act before any screen shows, so it is enough to try them once for each method. */
export const STORAGE_FAULTS: Transition[] = [
  ...DAMAGES.map((kind) => launch('kill', { kind, depth: 1 })),
  ...SPOILS.map(spoilt),
  [DISK_FULL, call('lockNow'), set('setDiskFull', false)],
  [KEYCHAIN_LOCKED, KILL, set('setKeychainLocked', false)],
  [set('setHostSignOutFails', true), call('signOut'), set('setHostSignOutFails', false)],
  { do: 'call', intent: 'signOut', then: 'signedIn' },
  [{ do: 'launch', after: 'reinstall', prewarmed: true }, RETURN],
  [{ do: 'launch', after: 'reinstall', prewarmed: true }, FALSE_ACTIVE, wait('doubt')],
  [call('lockNow'), HOLD, HOLD, HOLD],
  [set('setEnrolled', false), away('zero'), set('setEnrolled', true)],
];

export function heldActions(state: State): Transition[] {
  return [...buttons(state), ...(state.pad ? [] : [call('signOut'), KILL])].map((command) => [
    HOLD,
    command,
  ]);
}
