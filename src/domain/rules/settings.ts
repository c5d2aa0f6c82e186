import { hasBackupPin } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import type { Dialog } from '../dialog';
import type { Method } from '../vocabulary';
import { onScreen } from './guard';
import { obstacleTo, requestEnrolment, type Offer } from './prompt';

export function decideChangePin(state: LockState): Decision {
  if (state.ledger.method.pin === null) return refuse('wrong-screen');
  return onScreen(state, 'app', () => accept([], { pad: { purpose: 'verify-current' } }));
}

export function decideSwitchToDevice(state: LockState, offer: Offer): Decision {
  return underMethod(state, 'pin', () =>
    ifAllowed(state, 'device', requestEnrolment(state.ledger, 'switch', offer)),
  );
}

export function decideSwitchToPin(state: LockState): Decision {
  return underMethod(state, 'device', () =>
    ifAllowed(state, 'pin', accept([], { alert: 'switch-to-pin' })),
  );
}

/** It takes a fresh proof, so that whoever holds an open phone cannot bind their own face. */
export function decideRenewDevice(state: LockState, offer: Offer): Decision {
  const { ledger } = state;
  return underMethod(state, 'device', () => {
    if (!ledger.deviceKeys.current) return refuse('not-allowed');
    const alert = obstacleTo(ledger.deviceKeys.current.biometrics, offer);
    const proof: Partial<Dialog> = hasBackupPin(ledger)
      ? { pad: { purpose: 'verify-current', then: 'renew' } }
      : { prompt: { purpose: 'verify-current' } };
    return accept([], { renewalOffered: false, trouble: null, ...(alert ? { alert } : proof) });
  });
}

export function decideOpenSetup(state: LockState): Decision {
  return underMethod(state, 'none', () => accept([], { setupOpen: true }));
}

function underMethod(state: LockState, method: Method, decide: () => Decision): Decision {
  if (state.ledger.method.current !== method) return refuse('wrong-screen');
  return onScreen(state, 'app', decide);
}

function ifAllowed({ ledger }: LockState, method: Method, decision: Decision): Decision {
  return ledger.policy.allowedMethods.includes(method) ? decision : refuse('not-allowed');
}
