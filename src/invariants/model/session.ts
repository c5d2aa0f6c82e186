import type { AlertKind, Method, SignOutReason } from '../../index';
import type { Terms } from '../scenario';
import { delayAfter, hasLockScreen } from './rules';
import { log, NO_FLOW, note, store, type Absence, type State } from './state';

const ALERTS: Partial<Record<SignOutReason, AlertKind>> = {
  'too-many-attempts': 'too-many-attempts',
  'passcode-removed': 'passcode-removed',
  'biometrics-changed': 'biometrics-changed',
  'key-missing': 'key-missing',
  integrity: 'integrity',
  'cold-launch': 'cold-launch',
  inactivity: 'inactivity',
  'clock-moved-back': 'inactivity',
  idle: 'inactivity',
};

export const PROVED = { misses: 0, guessing: false, delayMs: 0, delayFrom: null };
export const NO_PIN = { pin: null, pinGone: false, pinKeyed: false };
const NO_KEY = { deviceKey: null, itemGone: false, keyLost: false };
export const NO_METHOD = {
  ...NO_PIN,
  ...NO_KEY,
  method: null,
  upgrading: false,
  keptForAccount: false,
};

/** An answer after which the app shows again is held back until it does. */
export function answerStepUp(model: State, answer: string): void {
  const { stepUp } = model;
  if (!stepUp) return;
  if (stepUp === 'asking') note(model, NO_FLOW);
  if (answer === 'proved' || answer === 'cancelled' || answer === 'failed') {
    if (stepUp === 'asking') model.stepUp = answer;
  } else if (stepUp === 'asking') releaseStepUp(model, answer);
  // A proof does not wait for whoever opens the app next.
  else releaseStepUp(model, stepUp === 'proved' ? 'interrupted' : stepUp);
}

export function releaseStepUp(model: State, answer: string): void {
  note(model, { stepUp: null, stepUpAnswers: [...model.stepUpAnswers, answer] });
}

function endSession(model: State, reason: SignOutReason, clearData = false): void {
  answerStepUp(model, 'signed-out');
  forgetTrips(model);
  note(model, { ...NO_FLOW, ...PROVED, vault: false, vaultKeyGone: false });
  store(model, {
    session: 'out',
    order: { reason, clearData: clearData || model.order?.clearData === true },
    notice: ALERTS[reason] ?? (model.session === 'out' ? model.notice : null),
  });
}

/** Ends the session and keeps the method. */
export function expire(model: State, reason: SignOutReason): void {
  log(model, 'SessionExpired', reason);
  endSession(model, reason);
}

export function signOut(model: State, reason: SignOutReason, terms: Terms = {}): void {
  note(model, terms.keepMethod ? { keptForAccount: true } : { ...NO_METHOD, account: null });
  endSession(model, reason, terms.clearData);
}

export function mayKeepMethod({ account, method }: State): boolean {
  return account !== null && method !== null;
}

export function loseHostSession(model: State): void {
  signOut(model, 'host-session-ended', { keepMethod: mayKeepMethod(model) });
}

export function recordTrip(model: State, tripMs: number): void {
  log(model, 'TripAllowed', tripMs);
  store(model, { tripMs });
}

/** Once the app has locked, no task and no trip under way counts. */
function forgetTrips(model: State): void {
  const { absence, absences, doubt } = model;
  const plain = (each: Absence) => ({ ...each, tripMs: 0 });
  note(model, {
    tripMs: 0,
    tasks: [],
    absence: absence && plain(absence),
    absences: absences.map(plain),
    doubt: doubt && { ...doubt, absence: plain(doubt.absence) },
  });
}

export function makeVault(model: State): void {
  log(model, 'VaultCreated');
  store(model, { vault: true });
}

export function loseVault(model: State): void {
  log(model, 'VaultKeyLost');
  signOut(model, 'key-missing');
}

export function loseIntegrity(model: State): void {
  log(model, 'IntegrityViolated');
  signOut(model, 'integrity');
}

export function lock(model: State, reason: string): void {
  if (model.session === 'open') log(model, 'Locked', reason);
  answerStepUp(model, 'interrupted');
  forgetTrips(model);
  store(model, { ...NO_FLOW, session: 'locked' });
}

export function open(model: State, more: Partial<State> = {}): void {
  if (model.session !== 'open')
    note(model, { session: 'open', notice: null, touchedAt: model.now });
  store(model, { ...NO_FLOW, ...more });
}

export function adopt(model: State, method: Method, more: Partial<State> = {}): void {
  log(model, 'MethodSelected', method, model.method);
  if (model.upgrading) log(model, 'Unlocked', 'upgrade');
  note(model, method === 'device' ? { keyLost: false } : NO_KEY);
  open(model, { ...(!more.pin && NO_PIN), ...more, method, upgrading: false });
}

export function shut(model: State, reason: 'idle' | 'lock-now'): void {
  if (hasLockScreen(model.method)) lock(model, reason);
  else expire(model, reason);
}

export function countMiss(model: State, as: 'AttemptFailed' | 'AttemptInterrupted'): void {
  const left = model.rules.maxAttempts - model.misses;
  const delayMs = left > 0 ? delayAfter(model.misses, model.rules) : 0;
  log(model, as, left, delayMs);
  note(model, { guessing: false, delayMs, delayFrom: null });
  signOutIfSpent(model);
  store(model, {});
}

export function signOutIfSpent(model: State): void {
  if (model.misses >= model.rules.maxAttempts) signOut(model, 'too-many-attempts');
}

export function promptIfLocked(model: State): void {
  const { session, method, keyLost } = model;
  if (session === 'locked' && method === 'device' && !keyLost) {
    note(model, { prompt: 'unlock', promptIsOurs: false });
  }
}
