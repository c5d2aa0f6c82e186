import type { AppLockOptions, AppState, Method } from '../../index';
import { STRONG_PINS } from '../model/pins';
import type { Answer, Damage, Ending, Entry, Loss, Move, Span, Spoil, Switch } from '../story';

export const using = (method: Method): Move => ({ do: 'getIn', method });
export const choose = (method: Method): Move => ({ do: 'choose', method });
export const type = (entry: Entry): Move => ({ do: 'type', entry });
export const answer = (how: Answer): Move => ({ do: 'answer', answer: how });
export const go = (to: AppState): Move => ({ do: 'move', to });
export const set = (control: Switch, on: boolean): Move => ({ do: 'set', control, on });
export const lose = (what: Loss): Move => ({ do: 'lose', what });
export const launch = (after: Ending, damage?: Damage): Move => ({ do: 'launch', after, damage });
export const update = (options: AppLockOptions): Move => ({ do: 'launch', after: 'kill', options });

export function away(limit: Span['limit'], plusMs = 0, shiftMs?: number): Move {
  return { do: 'trip', how: shiftMs ? 'advance' : 'sleep', span: { limit, plusMs }, shiftMs };
}

export function wait(limit: Span['limit'], plusMs = 0): Move {
  return { do: 'wait', how: 'advance', span: { limit, plusMs } };
}

export const SIGN_IN: Move = { do: 'signIn' };
export const RIGHT = type('right');
export const WRONG: Move = { do: 'guess', times: 1 };
export const MATCH = answer('match');
export const STEP_UP: Move = { do: 'stepUp' };
export const HOLD: Move = { do: 'hold' };
export const KILL = launch('kill');
export const HOST_GONE: Move = { do: 'host', signedIn: false };

export const OLD_PIN = { upgradeFrom: { version: '3.31.1', pin: STRONG_PINS[0].slice(0, 4) } };

export function linger(limit: Span['limit'], plusMs = 0): Move {
  return { do: 'linger', how: 'sleep', span: { limit, plusMs } };
}

export const LEAVE = go('background');
export const RETURN = go('active');
export const TOUCH: Move = { do: 'touch' };
export const FALSE_ACTIVE: Move = { do: 'falseActive' };
export const WHILE_AWAY: Move = { do: 'whileAway' };
export const END_TASKS: Move = { do: 'endTasks' };

export const signInAs = (account: string): Move => ({ do: 'signIn', account });
export const spoilt = (spoil: Spoil): Move => ({ do: 'launch', after: 'kill', spoil });
export const KEEP_METHOD: Move = { do: 'call', intent: 'signOut', terms: { keepMethod: true } };
export const CLEAR_DATA: Move = { do: 'call', intent: 'signOut', terms: { clearData: true } };
export const HOLD_ACROSS: Move = { do: 'hold', acrossSignIn: true };

export const STORE: Move = { do: 'store', name: 'token' };
export const FETCH: Move = { do: 'vault', use: 'get', name: 'token' };
export const DELETE: Move = { do: 'vault', use: 'delete', name: 'token' };

export const ANDROID = { model: 'android', sensor: 'touch-id' } as const;
export const OLD_ANDROID = { ...ANDROID, promptPauses: true } as const;
