import type { State } from '../../model/state';
import { padOf, screenOf } from '../../model/view';
import {
  ACCOUNTS,
  answer,
  ANSWER_UPDATES,
  away,
  call,
  CLEAR_DATA,
  DELETE,
  FETCH,
  FETCH_LATER,
  HOLD_ACROSS,
  HOST_GONE,
  HOST_SIGNED_IN,
  INACTIVE,
  KEEP_METHOD,
  KILL,
  LEAVE,
  lose,
  MATCH,
  REFRESH,
  RETURN,
  RIGHT,
  set,
  SIGN_IN,
  signInAs,
  STEP_UP,
  STORE,
  type,
  wait,
} from '../../scenario';
import type { Transition } from './transitions';

const SIGN_INS = [...ACCOUNTS.map(signInAs), SIGN_IN];

/** Every way to end a session that may keep its method, and every sign-in that may follow. */
export function accounts(state: State): Transition[] {
  if (state.session === 'out') {
    return [...SIGN_INS, KEEP_METHOD, CLEAR_DATA, call('signOut'), [HOST_SIGNED_IN, KILL]];
  }
  // One account stands for both.
  if (state.account === ACCOUNTS[1]) return [call('signOut')];
  return [
    KEEP_METHOD,
    CLEAR_DATA,
    KILL,
    [HOST_GONE, away('zero')],
    [HOST_GONE, KILL],
    ...SIGN_INS.map((signIn) => [LEAVE, HOLD_ACROSS, KEEP_METHOD, RETURN, signIn, call('signOut')]),
  ];
}

/** Asks for the secret everywhere, with honest ports and with forged ones. */
export function secrets(state: State): Transition[] {
  if (state.promptShowing) return [FETCH, [answer('forged'), FETCH]];
  if (padOf(state) === 'unlock') {
    return [
      FETCH,
      [type('forged'), FETCH],
      [STORE, FETCH_LATER, RIGHT],
      [lose('vault-key'), RIGHT],
    ];
  }
  if (screenOf(state) === 'device-lock') return [[lose('vault-key'), call('authenticate'), MATCH]];
  if (screenOf(state) !== 'app' || state.alert) return [[FETCH, STORE, FETCH]];
  return [
    [FETCH, DELETE, FETCH, STORE],
    [REFRESH, REFRESH, LEAVE, FETCH, ANSWER_UPDATES, ANSWER_UPDATES, RETURN],
    [INACTIVE, FETCH, wait('away', 1), FETCH, RETURN],
    [call('signOut'), FETCH],
  ];
}

/** The protected item goes missing, in each of the ways that it can. */
export function lostKeys(state: State): Transition[] {
  if (!state.deviceKey || state.itemGone || state.promptShowing || state.pad || state.alert)
    return [];
  const prompt = state.session === 'open' ? STEP_UP : call('authenticate');
  return [
    [lose(state.deviceKey === 'current' ? 'enrolment' : 'protected-items'), prompt],
    [set('setBiometricPermission', false), prompt, set('setBiometricPermission', true)],
  ];
}
