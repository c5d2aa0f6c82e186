import { close, postpone } from './host';
import { userIsHere } from './presence';
import { hasLockScreen } from './rules';
import {
  countMiss,
  expire,
  lock,
  loseHostSession,
  loseIntegrity,
  NO_PIN,
  promptIfLocked,
  signOut,
  signOutIfSpent,
} from './session';
import { log, note, NOTHING_STORED, store, type State } from './state';

const LAST_OLD_VERSION = '3.31.1';

/** Opens storage: at a launch, or when it is tried again after a fault. */
export function powerUp(model: State): void {
  model.triedInDoubt = model.doubt !== null;
  const sessionGone = !model.launched && !model.hostSignedIn && model.session !== 'out';
  // A locked phone can make anything look missing, so that is believed only while the user is here.
  const unsure = !userIsHere(model) && (model.found !== 'all' || sessionGone);
  if (model.found === 'unusable' || unsure) return;
  note(model, { power: 'on', deviceUnchecked: true });
  if (model.owed)
    model.postponed = postpone(model.postponed, {
      do: 'call',
      intent: 'signOut',
      terms: model.owed,
    });
  // Whatever a launch or a recovery decides is stored whole, or not at all.
  const { stages } = model;
  model.stages = null;
  if (model.launched) recover(model);
  else launch(model);
  store(model, { stages });
  store(model, { launched: true });

  for (const request of model.postponed) close(model, request);
  store(model, { postponed: [], owed: null });
  if (model.session !== 'out' && model.account === null && model.hostAccount) {
    log(model, 'SessionNamed');
    store(model, { account: model.hostAccount });
  }
}

function launch(model: State): void {
  const { found, shippedRules } = model;
  model.found = 'all';
  if (found !== 'all' && found !== 'damage' && found !== 'unusable') {
    log(model, 'Installed');
    note(model, { ...NOTHING_STORED, rules: shippedRules });
    if (found !== 'nothing') signOut(model, found === 'garbage' ? 'integrity' : found);
    else if (model.hostSignedIn) greetSignedInUser(model);
    return;
  }

  log(model, 'Launched');
  if (found === 'damage') loseIntegrity(model);
  if (model.guessing) countMiss(model, 'AttemptInterrupted');
  model.rules = shippedRules;
  if (model.method === 'device' && !shippedRules.backupPin) note(model, NO_PIN);
  signOutIfSpent(model);
  if (model.keyLost && model.pin === null) signOut(model, 'key-missing');

  if (model.session === 'out') {
    if (model.hostSignedIn && !model.order) endUnknownSession(model);
  } else if (!hasLockScreen(model.method) && !model.upgrading) expire(model, 'cold-launch');
  else if (!model.hostSignedIn) loseHostSession(model);
  else lock(model, 'launch');
  promptIfLocked(model);
}

function greetSignedInUser(model: State): void {
  const adopted = model.oldVersion === LAST_OLD_VERSION || model.adoptsSession;
  if (adopted) note(model, { session: 'locked', upgrading: true });
  else endUnknownSession(model);
}

function endUnknownSession(model: State): void {
  model.unknownSession = true;
  expire(model, 'cold-launch');
}

function recover(model: State): void {
  log(model, 'Recovered');
  if (model.guessing) countMiss(model, 'AttemptInterrupted');
  if (model.session === 'open' && hasLockScreen(model.method)) lock(model, 'recovery');
  // Whether time spent unavailable is idle time, or an absence is judged before the app is active.
  const mayIdle = model.session === 'open' && model.rules.idleTimeoutMs !== null;
  if (mayIdle || (model.app !== 'active' && model.absences.length > 0)) model.undecided = true;
}
