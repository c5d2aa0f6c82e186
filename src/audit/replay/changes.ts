import type { Method } from '../../domain/vocabulary';
import type { Learning, Session } from './known';

// What several events do alike to the state.

export function enter(known: Learning, session: Session): void {
  known.session = session;
  known.upgrading = false;
}

export function signOut(known: Learning): void {
  endFlow(known);
  known.session = 'signed-out';
  known.hostToConfirm = true;
  known.pending = known.tripLimitMs = null;
  known.delayMs = known.heldActions = 0;
  known.stepUp = false;
  known.request = undefined;
  if (known.vault === 'ready') known.vault = 'stale';
}

export function use(known: Learning, method: Method): void {
  known.method = known.lastChoice = method;
}

export function eraseMethod(known: Learning): void {
  known.method = known.pin = null;
  known.upgrading = known.keptForAccount = false;
  retireKey(known);
}

export function retireKey(known: Learning): void {
  known.deviceKey = null;
  known.keyLost = false;
}

export function resetAttempts(known: Learning): void {
  known.spent = known.delayMs = 0;
  known.pending = null;
}

export function endFlow(known: Learning): void {
  known.provedFor = known.reservedPinId = null;
}
