import type { AppLockOptions, AppState, Method } from '../../index';
import type { Entry, Macro, Span } from './commands';
import type { CallName, Damage, FaultPlan, Loss, Spoil } from './faults';
import type { Answer, Ending, Intent, Step, Switch, Terms } from './steps';

export const call = (intent: Intent, terms?: Terms): Step =>
  terms ? { do: 'call', intent, terms } : { do: 'call', intent };
export const choose = (method: Method): Step => ({ do: 'choose', method });
export const answer = (how: Answer): Step => ({ do: 'answer', answer: how });
export const go = (to: AppState): Step => ({ do: 'move', to });
export const set = (control: Switch, on: boolean): Step => ({ do: 'set', control, on });
export const lose = (what: Loss): Step => ({ do: 'lose', what });
export const breakCall = (name: CallName): Step => ({ do: 'breakCall', call: name });
export const breakKeystore = (items = 'applock.'): Step => ({ do: 'breakKeystore', items });
export const arm = (plan: FaultPlan): Step => ({ do: 'arm', trap: plan });
export const launch = (after: Ending, damage?: Damage): Step => ({ do: 'launch', after, damage });
export const update = (options: AppLockOptions): Step => ({ do: 'launch', after: 'kill', options });
export const naming = (account: string): Step => ({ do: 'launch', after: 'kill', account });
export const spoilt = (spoil: Spoil): Step => ({ do: 'launch', after: 'kill', spoil });

export const using = (method: Method): Macro => ({ do: 'getIn', method });
export const regain = (method: Method): Macro => ({ do: 'regain', method });
export const signInAs = (account: string): Macro => ({ do: 'signIn', account });
export const type = (entry: Entry): Macro => ({ do: 'type', entry });
export const guess = (times: number): Macro => ({ do: 'guess', times });

export function away(limit: Span['limit'], plusMs = 0, shiftMs?: number): Macro {
  return { do: 'trip', how: shiftMs ? 'advance' : 'sleep', span: { limit, plusMs }, shiftMs };
}

export function linger(limit: Span['limit'], plusMs = 0): Macro {
  return { do: 'linger', how: 'sleep', span: { limit, plusMs } };
}

export function wait(limit: Span['limit'], plusMs = 0): Macro {
  return { do: 'wait', how: 'advance', span: { limit, plusMs } };
}

export const SIGN_IN: Macro = { do: 'signIn' };
export const KEEP_METHOD = call('signOut', { keepMethod: true });
export const CLEAR_DATA = call('signOut', { clearData: true });
export const HOST_SIGNED_IN: Step = { do: 'host', signedIn: true };
export const HOST_GONE: Step = { do: 'host', signedIn: false };

export const RIGHT = type('right');
export const WRONG = guess(1);
export const MATCH = answer('match');
export const TOUCH: Step = { do: 'touch' };

export const KILL = launch('kill');
export const LEAVE = go('background');
export const INACTIVE = go('inactive');
export const RETURN = go('active');
export const FALSE_ACTIVE: Step = { do: 'falseActive' };
export const MEND: Step = { do: 'mend' };
export const DISK_FULL = set('setDiskFull', true);
export const KEYCHAIN_LOCKED = set('setKeychainLocked', true);
export const LOCKED_OUT = set('setSensorLockedOut', true);
export const NO_NEW_KEYS = set('setKeyCreationFails', true);
export const BREAK_KEY: Step = { do: 'breakProtectedItems' };
export const LOSE_PROMPT: Step = { do: 'losePrompt' };
export const COPE: Macro = { do: 'cope' };
export const RECOVER: Macro = { do: 'recover' };

export const STEP_UP: Step = { do: 'stepUp' };
export const CHALLENGE: Step = { do: 'stepUp', challenge: 'from the server' };
export const PAY: Macro = { do: 'pay' };
export const ACCEPT = call('authenticate');
export const UPLOAD: Step = { do: 'upload' };
export const FAILED_UPLOAD: Step = { do: 'upload', refused: true };
export const HOLD: Step = { do: 'hold' };
export const HOLD_ACROSS: Step = { do: 'hold', acrossSignIn: true };
export const WHILE_AWAY: Step = { do: 'whileAway' };
export const END_TASKS: Step = { do: 'endTasks' };

export const STORE: Macro = { do: 'store', name: 'token' };
export const FETCH: Step = { do: 'vault', use: 'get', name: 'token' };
export const FETCH_LATER: Step = { do: 'vault', use: 'get', name: 'token', wait: true };
export const REFRESH: Macro = { do: 'refresh', name: 'token', slow: true };
export const ANSWER_UPDATES: Step = { do: 'answerUpdates' };
export const DELETE: Step = { do: 'vault', use: 'delete', name: 'token' };
