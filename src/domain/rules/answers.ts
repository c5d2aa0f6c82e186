import { endStepUp } from '../aggregates/requests';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { offersRenewal, padIsCancellable, padOf, setupReasonOf, showsDetails } from '../view';
import { onScreen } from './guard';
import { keepFirstEntry, rejectWeakPin } from './pin-entry';
import { obstacleTo, type Offer } from './prompt';
import { signOut } from './signing';

export function decideCancel(state: LockState): Decision {
  if (!padOf(state)) {
    if (showsDetails(state)) return accept(endStepUp(state.ledger.requests, 'cancelled'));
    if (setupReasonOf(state) !== 'settings') return refuse('wrong-screen');
    return onScreen(state, 'setup', () => accept([], { setupOpen: false, trouble: null }));
  }
  if (!padIsCancellable(state)) return refuse('wrong-screen');
  // Only the lock screen still needs to say why its prompt failed. Elsewhere that has been read.
  const readTrouble = state.ledger.session.status === 'locked' ? {} : { trouble: null };
  return onScreen(state, 'pin-pad', () =>
    accept(endStepUp(state.ledger.requests, 'cancelled'), {
      pad: null,
      feedback: null,
      ...readTrouble,
    }),
  );
}

/** A cancel, lock or sign-out is waiting behind slow work, whose result must then grant nothing. */
export function decideWithdraw(state: LockState, by: 'cancel' | 'closing'): Decision {
  if (by === 'closing' || showsDetails(state)) return accept([], { work: null, prompt: null });
  return accept([], padIsCancellable(state) ? { work: null } : {});
}

/** An alert with only OK closes on either answer. */
export function decideAlertAnswer(state: LockState, confirmed: boolean, offer?: Offer): Decision {
  const { ledger, dialog } = state;
  const { notice } = ledger.session;
  if (notice) return accept([{ type: 'AlertAcknowledged', alert: notice }]);
  if (!dialog.alert) return answerOverApp(state, confirmed ? offer : undefined);
  if (dialog.alert === 'weak-pin')
    return confirmed ? keepFirstEntry(dialog) : rejectWeakPin('user');
  if (dialog.alert === 'switch-to-pin' && confirmed) {
    return accept(signOut(ledger, dialog.alert, { clearData: true }));
  }
  return accept([], { alert: null });
}

/**
 * The offer to renew, and a prompt's trouble, are shown over the app as alerts are. Neither holds up
 * any intent, since a host that draws its own screens may not know of them.
 */
function answerOverApp(state: LockState, acceptedOn: Offer | undefined): Decision {
  const offered = offersRenewal(state);
  if (!offered && !state.dialog.trouble) return refuse('wrong-screen');
  return onScreen(state, 'app', () => {
    const closed = { renewalOffered: false, trouble: null };
    if (!offered || !acceptedOn) return accept([], closed);
    const alert = obstacleTo(state.ledger.deviceKeys.current?.biometrics, acceptedOn);
    return accept([], { ...closed, ...(alert ? { alert } : { prompt: { purpose: 'renew' } }) });
  });
}
