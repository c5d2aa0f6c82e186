import { endStepUp } from '../aggregates/requests';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { padIsCancellable, padOf, setupReasonOf } from '../view';
import { onScreen } from './guard';
import { keepFirstEntry, rejectWeakPin } from './pin-entry';
import { signOut } from './signing';

export function decideCancel(state: LockState): Decision {
  if (!padOf(state)) {
    if (setupReasonOf(state) !== 'settings') return refuse('wrong-screen');
    return onScreen(state, 'setup', () => accept([], { setupOpen: false }));
  }
  if (!padIsCancellable(state)) return refuse('wrong-screen');
  return onScreen(state, 'pin-pad', () =>
    accept(endStepUp(state.ledger.requests, 'cancelled'), { pad: null, feedback: null }),
  );
}

/** A cancel, lock or sign-out is waiting behind slow work, whose result must then grant nothing. */
export function decideWithdraw(state: LockState, by: 'cancel' | 'closing'): Decision {
  if (by === 'closing') return accept([], { work: null, prompt: null });
  return accept([], padIsCancellable(state) ? { work: null } : {});
}

/** An alert with only OK closes on either answer. */
export function decideAlertAnswer({ ledger, dialog }: LockState, confirmed: boolean): Decision {
  const { notice } = ledger.session;
  if (notice) return accept([{ type: 'AlertAcknowledged', alert: notice }]);
  if (!dialog.alert) return refuse('wrong-screen');
  if (dialog.alert === 'weak-pin')
    return confirmed ? keepFirstEntry(dialog) : rejectWeakPin('user');
  if (dialog.alert === 'switch-to-pin' && confirmed) {
    return accept(signOut(ledger, dialog.alert, { clearData: true }));
  }
  return accept([], { alert: null });
}
