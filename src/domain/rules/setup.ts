import { selectMethod } from '../aggregates/method';
import { accept, refuse, type Decision, type LockState } from '../decision';
import type { Method } from '../vocabulary';
import { onScreen } from './guard';
import { requestEnrolment, type Offer } from './prompt';

export function decideChooseMethod(state: LockState, chosen: Method, offer: Offer): Decision {
  const { method, policy } = state.ledger;
  return onScreen(state, 'setup', () => {
    if (!policy.allowedMethods.includes(chosen)) return refuse('not-allowed');
    if (chosen === 'device') return requestEnrolment(state.ledger, 'setup', offer);
    if (method.upgrading && method.legacyPin) {
      return accept([], { pad: { purpose: 'verify-legacy', then: chosen } });
    }
    if (chosen === 'pin') return accept([], { pad: { purpose: 'create' } });
    return accept(selectMethod(method, 'none'));
  });
}
