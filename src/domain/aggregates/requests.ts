import type { LockEvent } from '../events';
import type { StepUpOutcome } from '../vocabulary';

/** What the host is waiting for. */
export interface Requests {
  readonly stepUp: boolean;
  readonly heldActions: number;
  /** The limit on record for the host's next trip. */
  readonly tripLimitMs: number | null;
}

export const NO_REQUESTS: Requests = { stepUp: false, heldActions: 0, tripLimitMs: null };

export function endStepUp(requests: Requests, outcome: StepUpOutcome): LockEvent[] {
  return requests.stepUp ? [{ type: 'StepUpEnded', outcome }] : [];
}

export function dropActions(requests: Requests, reason: 'signed-out' | 'restart'): LockEvent[] {
  const count = requests.heldActions;
  return count > 0 ? [{ type: 'ActionsDropped', count, reason }] : [];
}

export function evolveRequests(requests: Requests, event: LockEvent): Requests {
  switch (event.type) {
    case 'StepUpRequested':
      return { ...requests, stepUp: true };
    case 'StepUpEnded':
      return { ...requests, stepUp: false };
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
