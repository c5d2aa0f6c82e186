import type { AlertKind, Method, SignOutReason } from '../../index';
import { clockWentBack, delayAfter, timeBetween } from './rules';
import { hasLockScreen, NO_FLOW, note, store, type State } from './state';

const ALERTS: Partial<Record<SignOutReason, AlertKind>> = {
  'too-many-attempts': 'too-many-attempts',
  'passcode-removed': 'passcode-removed',
  integrity: 'integrity',
  'cold-launch': 'cold-launch',
  inactivity: 'inactivity',
  'clock-moved-back': 'inactivity',
  idle: 'inactivity',
};

export type PromptEnd = 'passed' | 'cancelled' | 'failed' | 'no-passcode';

export const PROVED = { misses: 0, guessing: false, delayMs: 0, delayFrom: null };

export function answerStepUp(model: State, answer: string): void {
  if (!model.stepUp) return;
  note(model, { ...NO_FLOW, stepUp: false, stepUpAnswers: [...model.stepUpAnswers, answer] });
}

/** Ends the session and keeps the method. */
export function expire(model: State, reason: SignOutReason, more: Partial<State> = {}): void {
  answerStepUp(model, 'signed-out');
  const clearData = reason === 'switch-to-pin' || model.order?.clearData === true;
  store(model, {
    ...NO_FLOW,
    ...PROVED,
    session: 'out',
    order: { reason, clearData },
    notice: ALERTS[reason] ?? null,
    ...more,
  });
}

export function signOut(model: State, reason: SignOutReason): void {
  expire(model, reason, { method: null, pin: null, pinLost: false, upgrading: false });
}

export function lock(model: State): void {
  answerStepUp(model, 'interrupted');
  store(model, { ...NO_FLOW, session: 'locked' });
}

export function open(model: State, more: Partial<State> = {}): void {
  store(model, { ...NO_FLOW, session: 'open', notice: null, touchedAt: model.now, ...more });
}

export function adopt(model: State, method: Method, pin: string | null = null): void {
  open(model, { method, pin, pinLost: false, upgrading: false });
}

export function shut(model: State, reason: 'idle' | 'lock-now'): void {
  if (hasLockScreen(model)) lock(model);
  else expire(model, reason);
}

export function countMiss(model: State): void {
  const delayMs = delayAfter(model.misses, model.rules);
  note(model, { guessing: false, delayMs, delayFrom: null });
  signOutIfSpent(model);
  store(model, {});
}

export function signOutIfSpent(model: State): void {
  if (model.misses >= model.rules.maxAttempts) signOut(model, 'too-many-attempts');
}

export function leave(model: State): void {
  answerStepUp(model, 'interrupted');
  note(model, { ...NO_FLOW, setupOpen: model.setupOpen });
  const locksAtOnce = hasLockScreen(model) && model.rules.gracePeriodMs === 0;
  if (model.session === 'open' && locksAtOnce) lock(model);
}

export function comeBack(model: State, { from, to }: State['absences'][number]): void {
  leave(model);
  const { gracePeriodMs, awayLimitMs } = model.rules;
  const wentBack = clockWentBack(from, to);
  const late = timeBetween(from, to) > (hasLockScreen(model) ? gracePeriodMs : awayLimitMs);
  if (model.session === 'open') {
    if (!wentBack && !late) store(model, { touchedAt: model.now });
    else if (hasLockScreen(model)) lock(model);
    else expire(model, wentBack ? 'clock-moved-back' : 'inactivity');
  }
  promptIfLocked(model);
}

export function promptIfLocked(model: State): void {
  if (model.session === 'locked' && model.method === 'device') model.prompt = 'unlock';
}

export function endPrompt(model: State, outcome: PromptEnd): void {
  const { prompt } = model;
  note(model, { prompt: null, promptIsOurs: false });
  if (outcome === 'cancelled' || outcome === 'failed') answerStepUp(model, outcome);
  else if (outcome === 'no-passcode') {
    if (model.method === 'device') signOut(model, 'passcode-removed');
    else model.alert = 'no-passcode';
  } else if (prompt === 'unlock') open(model);
  else if (prompt === 'step-up') answerStepUp(model, 'proved');
  else {
    note(model, PROVED);
    adopt(model, 'device');
  }
}
