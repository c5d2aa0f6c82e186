import { timeBetween } from './rules';
import { comeBack, endPrompt, leave, shut, signOut } from './session';
import { note, store, type State } from './state';
import { screenOf, waitMs } from './view';

export function idleIsOver({ session, app, rules, touchedAt, now }: State): boolean {
  const idleMs = timeBetween(touchedAt, now);
  return session === 'open' && app !== 'background' && idleMs >= (rules.idleTimeoutMs ?? Infinity);
}

/** What the lock notices, unasked, before it deals with anything else. */
export function lookAround(model: State): void {
  if (model.app === 'background') leave(model);
  if (model.app === 'active' && model.deviceUnchecked) {
    note(model, { deviceUnchecked: false, deviceAuth: deviceAuthOf(model) });
    if (!model.setPasscode && model.method === 'device') signOut(model, 'passcode-removed');
  }
  for (const absence of model.app === 'active' ? model.absences : []) {
    comeBack(model, absence);
    store(model, { absences: model.absences.slice(1) });
  }
  if (idleIsOver(model)) shut(model, 'idle');
  if (model.delayMs > 0) model.delayFrom ??= model.now.awake;
  if (model.delayMs > 0 && waitMs(model) === 0) store(model, { delayMs: 0, delayFrom: null });
}

/** What the lock does, unasked, once it has dealt with something. */
export function followUp(model: State): void {
  lookAround(model);
  if (model.app === 'active' && screenOf(model) === 'app') {
    store(model, { heldActionsRun: model.heldActionsRun + model.held, held: 0 });
  }
  if (model.prompt && model.app === 'active') {
    store(model, {});
    if (model.setPasscode)
      note(model, { promptShowing: true, promptIsOurs: true, app: 'inactive' });
    else endPrompt(model, 'no-passcode');
  }
  if (model.session === 'out') store(model, { held: 0 });
  if (model.order) {
    const { reason, clearData } = model.order;
    const orders = [...model.orders, clearData ? `${reason}, clearing data` : reason];
    store(model, { order: null, orders });
  }
}

function deviceAuthOf(model: State): string {
  if (!model.setPasscode) return 'no-passcode';
  const usable = model.sensor !== 'none' && model.setEnrolled && model.setBiometricPermission;
  return usable ? model.sensor : 'passcode';
}
