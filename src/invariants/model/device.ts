import type { AppState } from '../../index';
import type { Answer, Loss, Switch } from '../scenario';
import { noteAppState } from './presence';
import { endPrompt, type PromptEnd } from './prompt';
import { LOST_MS } from './rules';
import { powerUp } from './start';
import { note, store, type State } from './state';
import { turn } from './turn';

const PROMPT_ENDS: Partial<Record<Answer, PromptEnd>> = {
  match: 'passed',
  forged: 'forged',
  cancel: 'cancelled',
  'no-passcode': 'no-passcode',
  error: 'error',
  reject: 'error',
};

export function moveApp(model: State, to: AppState): void {
  const { app, promptShowing } = model;
  const ignored = {
    active: app === 'active' || promptShowing,
    inactive: app !== 'active',
    background: app === 'background' && !promptShowing,
  };
  if (ignored[to]) return;
  if (to === 'active' && model.lostPrompt) model.lostPrompt = { seenAt: model.now.awake + LOST_MS };
  if (to === 'active') return carryOn(model, report(model, to));
  if (app === 'active') report(model, model.android ? 'background' : 'inactive');
  if (to === 'inactive') return carryOn(model, false);

  report(model, to);
  const paused = model.android && promptShowing && model.promptIsOurs;
  note(model, { promptShowing: false, pausedAt: paused ? model.now : model.pausedAt });
  carryOn(model, false, paused ? 'cancelled' : undefined);
}

export function falseActive(model: State): void {
  if (model.android || model.promptShowing || model.app === 'active') return;
  if (model.app === 'background') report(model, 'inactive');
  carryOn(model, report(model, 'active'));
}

export function closePrompt(model: State, answer: Answer): void {
  model.promptShowing = false;
  carryOn(model, report(model, 'active'), PROMPT_ENDS[answer] ?? 'failed');
}

export function losePrompt(model: State): void {
  model.undecided ||= !model.promptIsOurs || model.rules.idleTimeoutMs !== null;
  report(model, 'background');
  note(model, { promptShowing: false, lostPrompt: { seenAt: null } });
  carryOn(model, false);
}

/** What looked like the prompt's pause was the user leaving. */
export function noticeLostPrompt(model: State): void {
  if (model.now.awake < (model.lostPrompt?.seenAt ?? Infinity)) return;
  const absences = model.absences.map((each) => ({ ...each, left: true }));
  note(model, { lostPrompt: null, promptIsOurs: false, absences });
}

export function changeSetting(model: State, control: Switch, on: boolean): void {
  if (control === 'setSensorLockedOut' || control === 'setKeyCreationFails') return;
  note(model, { [control]: on, deviceAuth: null });
  if (control === 'setPasscode' && !on) destroyItems(model);
  if (control === 'setEnrolled' && !on) destroyItems(model, 'current');
}

export function lose(model: State, what: Loss | null): void {
  if (what === 'pin') model.pinGone = true;
  if (what === 'vault-key') model.vaultKeyGone = true;
  // An upgrade may need no proof, and then it is left open which screen misses the key.
  model.undecided ||= model.vaultKeyGone && model.upgrading;
  if (what === 'protected-items') destroyItems(model);
  if (what !== 'enrolment') return;
  note(model, { setEnrolled: true, deviceAuth: null });
  destroyItems(model, 'current');
}

function destroyItems(model: State, only?: 'current'): void {
  const { deviceKey, promptKind, promptShowing } = model;
  if (deviceKey && (!only || deviceKey === only)) model.itemGone = true;
  if (promptShowing && (promptKind === 'any' || promptKind === 'current')) model.undecided = true;
}

/** Says whether the state is a new one. */
function report(model: State, app: AppState): boolean {
  if (model.app === app) return false;
  model.app = app;
  if (model.power !== 'off') noteAppState(model, app);
  return true;
}

function carryOn(model: State, becameActive: boolean, end?: PromptEnd): void {
  store(model, {});
  if (becameActive && model.power === 'unavailable') powerUp(model);
  turn(model, () => {
    if (end && model.promptIsOurs) endPrompt(model, end);
    return true;
  });
}
