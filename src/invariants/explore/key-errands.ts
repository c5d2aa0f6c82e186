import type { State } from '../model/state';
import { padOf, screenOf } from '../model/view';
import { call } from '../rig/owner';
import { ACCOUNTS } from '../story';
import { each } from './errands';
import {
  away,
  CLEAR_DATA,
  DELETE,
  FETCH,
  go,
  HOLD_ACROSS,
  HOST_GONE,
  KEEP_METHOD,
  KILL,
  LEAVE,
  lose,
  MATCH,
  RETURN,
  RIGHT,
  set,
  SIGN_IN,
  signInAs,
  STEP_UP,
  STORE,
  type,
  wait,
} from './moves';
import type { Errand } from './state-graph';

const SIGN_INS = [...ACCOUNTS.map(signInAs), SIGN_IN];

/** Every way to end a session that may keep its method, and every sign-in that may follow. */
export function accounts(state: State): Errand[] {
  if (state.session === 'out') {
    return [
      ...each(...SIGN_INS, KEEP_METHOD, CLEAR_DATA, call('signOut')),
      [{ do: 'host', signedIn: true }, KILL],
    ];
  }
  // One account stands for both.
  if (state.account === ACCOUNTS[1]) return each(call('signOut'));
  return [
    ...each(KEEP_METHOD, CLEAR_DATA, KILL),
    [HOST_GONE, away('zero')],
    [HOST_GONE, KILL],
    ...SIGN_INS.map((signIn) => [LEAVE, HOLD_ACROSS, KEEP_METHOD, RETURN, signIn, call('signOut')]),
  ];
}

/** Asks for the secret everywhere, with honest ports and with forged ones. */
export function secrets(state: State): Errand[] {
  if (state.promptShowing) return [[FETCH], [{ do: 'answer', answer: 'forged' }, FETCH]];
  if (padOf(state) === 'unlock') {
    return [[FETCH], [type('forged'), FETCH], [RIGHT, FETCH], [lose('vault-key'), RIGHT]];
  }
  if (screenOf(state) === 'device-lock') return [[lose('vault-key'), call('authenticate'), MATCH]];
  if (screenOf(state) !== 'app' || state.alert) return [[FETCH, STORE, FETCH]];
  return [
    [FETCH, DELETE, FETCH, STORE],
    [LEAVE, FETCH, RETURN],
    [go('inactive'), FETCH, wait('away', 1), FETCH, RETURN],
    [call('signOut'), FETCH],
  ];
}

/** The protected item goes missing, in each of the ways that it can. */
export function lostKeys(state: State): Errand[] {
  if (!state.deviceKey || state.itemGone || state.promptShowing || state.pad || state.alert)
    return [];
  const prompt = state.session === 'open' ? STEP_UP : call('authenticate');
  return [
    [lose(state.deviceKey === 'current' ? 'enrolment' : 'protected-items'), prompt],
    [set('setBiometricPermission', false), prompt, set('setBiometricPermission', true)],
  ];
}
