import type { State } from '../../model/state';
import { screenOf } from '../../model/view';
import type { Command } from '../../scenario';

/** An edge of the state graph: one command, or several that are run together. */
export type Transition = Command | readonly Command[];

/** What to try in each state. */
export type Transitions = (state: State) => readonly Transition[];

export type Parts = (Transitions | readonly Transition[])[];
type Where = (state: State) => boolean;

export function all(...parts: Parts): Transitions {
  return (state) => parts.flatMap((part) => (typeof part === 'function' ? part(state) : part));
}

export function only(where: Where, ...parts: Parts): Transitions {
  return (state) => (where(state) ? all(...parts)(state) : []);
}

export function missesOf({ misses, rules, session }: State): 'none' | 'some' | 'all but one' {
  if (misses === 0 || session === 'out') return 'none';
  return misses === rules.maxAttempts - 1 ? 'all but one' : 'some';
}

export const upgrading: Where = (state) => state.upgrading;
export const unspent: Where = (state) => missesOf(state) === 'none';
export const prompting: Where = (state) => state.promptShowing && unspent(state);

/** On a screen that the stored state alone decides, with nothing under way. */
export const atRest: Where = ({ power, app, pad, alert, notice, setupOpen, promptShowing }) =>
  power === 'on' && app === 'active' && !pad && !alert && !notice && !setupOpen && !promptShowing;

export const inApp: Where = (state) => atRest(state) && unspent(state) && screenOf(state) === 'app';
