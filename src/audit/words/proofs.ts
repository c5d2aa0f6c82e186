import type { LockEvent } from '../../domain/events';
import type { ProofMethod } from '../../domain/vocabulary';
import type { Known } from '../replay/known';
import { BIOMETRIC_PROOF, DEVICE_PROOF, STEP_UP_OUTCOMES } from './phrases';
import { counted } from './quantities';

/** `device` is biometrics or the passcode; `biometrics` is a key that no passcode opens. */
export type Proof = 'pin' | 'device' | 'biometrics';

/** What was offered as proof in this event, where it is known. */
export function proofIn(event: LockEvent, known: Known): Proof | undefined {
  const device = known.deviceKey?.biometrics === 'current' ? 'biometrics' : 'device';
  switch (event.type) {
    case 'AttemptFailed':
    case 'AttemptInterrupted':
      return 'pin';
    case 'DeviceAuthFailed':
      return device;
    case 'StepUpEnded':
      if (event.outcome !== 'proved') return undefined;
      return known.lastProof === 'device' ? device : known.lastProof;
    case 'Unlocked':
      if (event.proof !== 'upgrade') return event.proof === 'pin' ? 'pin' : device;
      if (known.method === 'device') return device;
      return known.legacyPin ? 'pin' : undefined;
    default:
      return undefined;
  }
}

/** The receipt key that the proof released, if this is the grant of a step-up. */
export function receiptKeyIn(event: LockEvent, known: Known): string | undefined {
  const granted = event.type === 'StepUpEnded' && event.outcome === 'proved';
  return granted ? known.lastReceiptKey : undefined;
}

export function receiptKeyPhrase(method: ProofMethod, key: string): string {
  return `the ${method === 'pin' ? 'PIN' : 'device'}'s own key, ${key.slice(0, 12)}`;
}

function acceptance(proof: Proof, { method, missesBeforeProof: misses = 0 }: Known): string {
  if (proof !== 'pin')
    return `the device accepted ${proof === 'device' ? DEVICE_PROOF : BIOMETRIC_PROOF}`;
  const after = misses > 0 ? `, after ${counted(misses, 'miss', 'misses')}` : '';
  return `the right ${method === 'device' ? 'backup' : 'in-app'} PIN was entered${after}`;
}

export function whyUnlocked(event: LockEvent<'Unlocked'>, known: Known): string {
  const proof = proofIn(event, known);
  if (event.proof !== 'upgrade') return acceptance(proof ?? event.proof, known);
  const finished = 'Unlock Setup was finished after an upgrade';
  if (proof === 'pin') return `${finished}, with the old version's PIN`;
  if (proof) return `${finished}, with ${proof === 'device' ? DEVICE_PROOF : BIOMETRIC_PROOF}`;
  if (known.legacyPin === undefined) return finished;
  return `${finished}; the old version had no PIN, so no proof was asked for`;
}

export function stepUpResult(event: LockEvent<'StepUpEnded'>, known: Known): string {
  const proof = proofIn(event, known);
  const action = known.request?.action;
  const result = `Step-up ${event.outcome === 'proved' ? 'granted' : 'denied'}${action ? ` for "${action}"` : ''}`;
  const key = known.request?.details && receiptKeyIn(event, known);
  const signed =
    key && known.lastProof
      ? ` The details shown were signed with ${receiptKeyPhrase(known.lastProof, key)}.`
      : '';
  return `${result}: ${proof ? acceptance(proof, known) : STEP_UP_OUTCOMES[event.outcome]}.${signed}`;
}

export function whyNoProof(
  { timing }: LockEvent<'Resumed'>,
  { method, tripLimitMs, policy }: Known,
): string {
  if (timing.limitMs === tripLimitMs)
    return 'the app came back in time from a trip that it had announced';
  // Where the start of the log is gone, the limit may be that of a trip.
  const mayBeTrip =
    tripLimitMs === undefined &&
    policy &&
    ![policy.gracePeriodMs, policy.awayLimitMs].includes(timing.limitMs);
  if (method === undefined || mayBeTrip) return 'the app came back in time';
  if (method === null) return 'no method was chosen yet, and the app came back in time';
  return method === 'none'
    ? 'the user had chosen no lock screen, and the app came back in time'
    : 'the app came back within the grace period';
}
