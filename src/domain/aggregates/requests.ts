import type { LockEvent } from '../events';
import type { StepUpOutcome } from '../vocabulary';

/** What the host is waiting for. */
export interface Requests {
  readonly stepUp: boolean;
  /** The step-up has details to show, and only a credential's own key can grant it. */
  readonly details?: true;
  readonly heldActions: number;
  /** The limit on record for the host's next trip. */
  readonly tripLimitMs: number | null;
}

export const NO_REQUESTS: Requests = { stepUp: false, heldActions: 0, tripLimitMs: null };

export function endStepUp(requests: Requests, outcome: StepUpOutcome): LockEvent[] {
  return requests.stepUp ? [{ type: 'StepUpEnded', outcome }] : [];
}

/** `receiptKey` is the key that the proof released, if it released one. */
export function grantStepUp(requests: Requests, receiptKey: string | undefined): LockEvent[] {
  return endStepUp(requests, requests.details && !receiptKey ? 'failed' : 'proved');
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
