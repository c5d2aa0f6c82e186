import type { AlertKind, Method, SignOutReason } from '../../index';
import { clockWentBack, delayAfter, timeBetween } from './rules';
import { hasLockScreen, NO_FLOW, note, store, type Model, type State } from './state';

const ALERTS: Partial<Record<SignOutReason, AlertKind>> = {
  'too-many-attempts': 'too-many-attempts',
  'passcode-removed': 'passcode-removed',
  integrity: 'integrity',
  'cold-launch': 'cold-launch',
  inactivity: 'inactivity',
  'clock-moved-back': 'inactivity',
  idle: 'inactivity',
};

export const PROVED = { misses: 0, guessing: false, delayMs: 0, delayFrom: null };

export function answerStepUp(model: State, answer: string): void {
  if (!model.stepUp) return;
  note(model, { ...NO_FLOW, stepUp: false, stepUpAnswers: [...model.stepUpAnswers, answer] });
}

/** Ends the session and keeps the method. */
export function expire(model: Model, reason: SignOutReason, more: Partial<State> = {}): void {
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

export function signOut(model: Model, reason: SignOutReason): void {
  expire(model, reason, { method: null, pin: null, upgrading: false });
}

export function lock(model: Model): void {
  answerStepUp(model, 'interrupted');
  store(model, { ...NO_FLOW, session: 'locked' });
}

export function open(model: Model, more: Partial<State> = {}): void {
  store(model, { ...NO_FLOW, session: 'open', notice: null, touchedAt: model.now, ...more });
}

export function adopt(model: Model, method: Method, pin: string | null = null): void {
  open(model, { method, pin, upgrading: false });
}

export function shut(model: Model, reason: 'idle' | 'lock-now'): void {
  if (hasLockScreen(model)) lock(model);
  else expire(model, reason);
}

export function countMiss(model: Model): void {
  const delayMs = delayAfter(model.misses, model.rules);
  note(model, { guessing: false, delayMs, delayFrom: null });
  signOutIfSpent(model);
  store(model, {});
}

export function signOutIfSpent(model: Model): void {
  if (model.misses >= model.rules.maxAttempts) signOut(model, 'too-many-attempts');
}

export function leave(model: Model): void {
  answerStepUp(model, 'interrupted');
  note(model, { ...NO_FLOW, setupOpen: model.setupOpen });
  const locksAtOnce = hasLockScreen(model) && model.rules.gracePeriodMs === 0;
  if (model.session === 'open' && locksAtOnce) lock(model);
}

export function comeBack(model: Model, { from, to }: State['absences'][number]): void {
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

export function promptIfLocked(model: Model): void {
  if (model.session === 'locked' && model.method === 'device') model.prompt = 'unlock';
}

export function endPrompt(model: Model, outcome: 'passed' | 'cancelled' | 'no-passcode'): void {
  const { prompt } = model;
  note(model, { prompt: null, promptIsOurs: false });
  if (outcome === 'cancelled') answerStepUp(model, outcome);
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
