import { accept, refuse, type Decision, type LockState } from '../decision';
import type { LockEvent } from '../events';
import { screenOf } from '../view';
import type { ActionSource } from '../vocabulary';
import { onScreen } from './guard';

export interface StepUpRequest {
  readonly action: string | null;
  readonly challengeHash?: string;
  readonly details?: true;
}

export interface HoldRequest {
  readonly source: ActionSource;
  readonly acrossSignIn?: boolean;
}

export function decideStepUp(
  state: LockState,
  { action, challengeHash, details }: StepUpRequest,
): Decision {
  const requested: LockEvent = {
    type: 'StepUpRequested',
    action,
    ...(challengeHash && { challengeHash }),
    ...(details && { details }),
  };
  return onScreen(state, 'app', () => {
    const { current } = state.ledger.method;
    if (current === 'none') {
      return accept([requested, { type: 'StepUpEnded', outcome: 'no-proof-possible' }]);
    }
    // A face is accepted before anyone has read, so with details the prompt waits for a tap.
    if (details) return accept([requested], { trouble: null });
    return accept([requested], current === 'device' ? { prompt: { purpose: 'step-up' } } : {});
  });
}

/** An action is held for a session. One that outlasts a sign-in is held anew for the next. */
export function decideHoldAction(
  { ledger }: LockState,
  { source, acrossSignIn }: HoldRequest,
): Decision {
  if (ledger.session.status === 'signed-out') return refuse('wrong-screen');
  const held = { type: 'ActionHeld', source } as const;
  return accept([acrossSignIn ? { ...held, acrossSignIn } : held]);
}

export function decideReleaseActions(state: LockState): Decision {
  if (screenOf(state) !== 'app') return refuse('wrong-screen');
  const count = state.ledger.requests.heldActions;
  return accept(count > 0 ? [{ type: 'ActionsReleased', count }] : []);
}
