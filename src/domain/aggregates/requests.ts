import type { LockEvent } from '../events';
import type { StepUpOutcome } from '../vocabulary';

/** What the host is waiting for. */
export interface Requests {
  readonly stepUp: boolean;
  /** Ask `hasDetails`: an older release leaves this behind when it ends the step-up. */
  readonly details?: true;
  readonly heldActions: number;
  /** The limit on record for the host's next trip. */
  readonly tripLimitMs: number | null;
}

export const NO_REQUESTS: Requests = { stepUp: false, heldActions: 0, tripLimitMs: null };

/** A step-up is waiting that has details to show, and that only a credential's own key can grant. */
export function hasDetails({ stepUp, details }: Requests): boolean {
  return stepUp && details === true;
}

export function endStepUp(requests: Requests, outcome: StepUpOutcome): LockEvent[] {
  return requests.stepUp ? [{ type: 'StepUpEnded', outcome }] : [];
}

/** `receiptKey` is the key that the proof released, if it released one. */
export function grantStepUp(requests: Requests, receiptKey: string | undefined): LockEvent[] {
  return endStepUp(requests, hasDetails(requests) && !receiptKey ? 'failed' : 'proved');
}

export function dropActions(requests: Requests, reason: 'signed-out' | 'restart'): LockEvent[] {
  const count = requests.heldActions;
  return count > 0 ? [{ type: 'ActionsDropped', count, reason }] : [];
}

export function evolveRequests(requests: Requests, event: LockEvent): Requests {
  switch (event.type) {
    case 'StepUpRequested':
      return { ...requests, stepUp: true, details: event.details };
    case 'StepUpEnded':
      return { ...requests, stepUp: false, details: undefined };
    case 'ActionHeld':
      return { ...requests, heldActions: requests.heldActions + 1 };
    case 'ActionsReleased':
    case 'ActionsDropped':
      return { ...requests, heldActions: 0 };
    case 'TripAllowed':
      return { ...requests, tripLimitMs: event.limitMs };
    case 'TripEnded':
    case 'Resumed':
    case 'Locked':
    case 'SignedOut':
      return { ...requests, tripLimitMs: null };
    default:
      return requests;
  }
}
