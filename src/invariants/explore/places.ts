import type { State } from '../model/state';
import { screenOf } from '../model/view';
import { missesOf, type Errand } from './state-graph';
import type { Tour } from './walk';

type Errands = Tour['errandsAt'] | readonly Errand[];
type Where = (state: State) => boolean;

export const upgrading: Where = (state) => state.upgrading;
export const unspent: Where = (state) => missesOf(state) === 'none';
export const prompting: Where = (state) => state.promptShowing && unspent(state);

/** On a screen that the stored state alone decides, with no flow under way. */
export const atRest: Where = ({ power, app, pad, alert, notice, setupOpen, promptShowing }) =>
  power === 'on' && app === 'active' && !pad && !alert && !notice && !setupOpen && !promptShowing;

export const inApp: Where = (state) => atRest(state) && unspent(state) && screenOf(state) === 'app';

export function all(...parts: Errands[]): Tour['errandsAt'] {
  return (state) => parts.flatMap((part) => (typeof part === 'function' ? part(state) : part));
}

export function only(where: Where, ...parts: Errands[]): Tour['errandsAt'] {
  return (state) => (where(state) ? all(...parts)(state) : []);
}
