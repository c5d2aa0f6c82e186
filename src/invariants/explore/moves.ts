import type { AppLockOptions, AppState, Method } from '../../index';
import { STRONG_PINS } from '../model/pins';
import type { Answer, Damage, Ending, Entry, Move, Span, Switch } from '../story';

export const using = (method: Method): Move => ({ do: 'getIn', method });
export const choose = (method: Method): Move => ({ do: 'choose', method });
export const type = (entry: Entry): Move => ({ do: 'type', entry });
export const answer = (how: Answer): Move => ({ do: 'answer', answer: how });
export const go = (to: AppState): Move => ({ do: 'move', to });
export const set = (control: Switch, on: boolean): Move => ({ do: 'set', control, on });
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
