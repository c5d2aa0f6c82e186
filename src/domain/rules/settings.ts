import { accept, refuse, type Decision, type LockState } from '../decision';
import type { Method } from '../vocabulary';
import { onScreen } from './guard';
import { requestEnrolment, type Offer } from './prompt';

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
