import { countMiss, expire, lock, promptIfLocked, shut, signOut, signOutIfSpent } from './session';
import { hasLockScreen, NOTHING_STORED, note, store, type State } from './state';

const LAST_OLD_VERSION = '3.31.1';

/** Opens storage: at a launch, or when it is tried again after a fault. */
export function powerUp(model: State): void {
  note(model, { power: 'on', deviceUnchecked: true });
  // Whatever a launch or a recovery decides is stored whole, or not at all.
  const { stages } = model;
  model.stages = null;
  if (model.launched) recover(model);
  else launch(model);
  store(model, { stages });
  store(model, { launched: true });

  for (const request of model.postponed) close(model, request);
  store(model, { postponed: [] });
}

export function close(model: State, request: 'signOut' | 'lockNow'): boolean {
  const fits = request === 'signOut' ? model.session !== 'out' : model.session === 'open';
  if (fits && request === 'signOut') signOut(model, 'requested');
  else if (fits) shut(model, 'lock-now');
  return fits;
}

function launch(model: State): void {
  const { found, shippedRules } = model;
  model.found = 'all';
  if (found !== 'all' && found !== 'damage') {
    note(model, { ...NOTHING_STORED, rules: shippedRules });
    if (found !== 'nothing') signOut(model, found === 'garbage' ? 'integrity' : found);
    else if (model.hostSignedIn) greetSignedInUser(model);
    return;
  }

  if (found === 'damage') signOut(model, 'integrity');
  if (model.guessing) countMiss(model);
  model.rules = shippedRules;
  signOutIfSpent(model);

  if (model.session === 'out') {
    if (model.hostSignedIn && !model.order) expire(model, 'cold-launch');
  } else if (!hasLockScreen(model) && !model.upgrading) expire(model, 'cold-launch');
  else if (!model.hostSignedIn) signOut(model, 'host-session-ended');
  else lock(model);
  promptIfLocked(model);
}

function greetSignedInUser(model: State): void {
  if (model.oldVersion === LAST_OLD_VERSION) note(model, { session: 'locked', upgrading: true });
  else expire(model, 'cold-launch');
}

function recover(model: State): void {
  if (model.guessing) countMiss(model);
  if (model.session === 'open' && hasLockScreen(model)) lock(model);
  // Whether time spent unavailable is idle time, or an absence is judged before the app is active.
  const mayIdle = model.session === 'open' && model.rules.idleTimeoutMs !== null;
  if (mayIdle || (model.app !== 'active' && model.absences.length > 0)) model.undecided = true;
}
