import type { Call, Step, Terms, VaultCall } from '../scenario';
import { isKeyed, usesVault } from './keys';
import { departureOf, isUnlocked, restartAbsence } from './presence';
import { strictest, TRIP_MS } from './rules';
import {
  makeVault,
  mayKeepMethod,
  NO_METHOD,
  open,
  PROVED,
  recordTrip,
  shut,
  signOut,
} from './session';
import { log, note, refuse, store, type State } from './state';

export function signIn(model: State, { account: named }: Terms = {}): boolean {
  if (model.session !== 'out' || model.order) return false;
  const account = named ?? null;
  const compared = model.keptForAccount || (account !== null && model.account !== null);
  const theirs = !compared || account === model.account;
  if (model.method && (!theirs || (model.rules.vault && !isKeyed(model)))) {
    log(model, 'MethodDropped', theirs ? 'no-vault-key' : 'other-account');
    note(model, NO_METHOD);
  }
  restartAbsence(model, model.now, 'sign-in');
  const held = model.held.filter((each) => each.account === null || each.account === account);
  note(model, { held: held.map((each) => ({ ...each, acrossSignIn: false })) });
  open(model, { ...PROVED, account, keptForAccount: false });
  return true;
}

export function close(model: State, { intent, terms = {} }: Call): boolean {
  if (intent === 'lockNow') {
    if (model.session !== 'open') return false;
    shut(model, 'lock-now');
    return true;
  }
  const keepMethod = terms.keepMethod === true && mayKeepMethod(model);
  const hasWork = terms.clearData === true || (model.keptForAccount && !keepMethod);
  if (model.session === 'out' && !hasWork) return false;
  signOut(model, 'requested', { keepMethod, clearData: terms.clearData });
  return true;
}

/** Keeps a request that could not be recorded. Of two sign-outs, the stricter terms hold. */
export function postpone(postponed: readonly Call[], request: Call): readonly Call[] {
  const earlier = postponed.find(({ intent }) => intent === request.intent);
  if (!earlier) return [...postponed, request];
  const terms = strictest(earlier.terms, request.terms);
  return postponed.map((each) => (each === earlier ? { ...earlier, terms } : each));
}

export function hold(model: State, { acrossSignIn = false }: Extract<Step, { do: 'hold' }>): void {
  // Whose link it is cannot be told while the lock is down.
  if (acrossSignIn && model.power !== 'on') model.undecided = true;
  const account = model.session === 'out' || model.power !== 'on' ? null : model.account;
  store(model, { held: [...model.held, { acrossSignIn, account }] });
}

export function allowTrip(model: State, limitMs = TRIP_MS): boolean {
  if (!isUnlocked(model)) return false;
  if (!departureOf(model)) recordTrip(model, limitMs);
  const task = { slot: model.tasksRunning, from: model.now, limitMs, leftMs: limitMs, away: false };
  model.tasks = [...model.tasks, task];
  return true;
}

export function useVault(model: State, { use }: VaultCall): boolean {
  if (!usesVault(model)) return refuse(model, 'not-allowed');
  if (model.session === 'out') return refuse(model, 'locked');
  if (use === 'set' || use === 'delete') {
    if (!model.vault) makeVault(model);
    return true;
  }
  return isUnlocked(model) || refuse(model, 'locked');
}
