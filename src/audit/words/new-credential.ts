import type { LockEvent } from '../../domain/events';
import type { Envelope } from '../../format/record';
import type { Known } from '../replay/known';
import { duration } from './quantities';

const NEW_FOR_MS = 86_400_000;

/**
 * Why a step-up's grant deserves a look, if its receipt rests on a credential under a day old. One
 * with no details counts only after a change in a live session, since it need not be a payment.
 */
export function newCredentialIn(
  record: LockEvent<'StepUpEnded'> & Envelope,
  before: Known,
): string | null {
  const { lastProof, request } = before;
  const made = lastProof === 'pin' ? before.pinMade : before.deviceMade;
  if (record.outcome !== 'proved' || !made || record.at - made.at >= NEW_FOR_MS) return null;
  if (!request?.details && !(request?.challengeHash && made.asChange)) return null;
  const credential = lastProof === 'pin' ? 'a PIN that was saved' : 'the device, which was set up';
  const age =
    record.at < made.at
      ? 'later than this, by the clock'
      : `${duration(record.at - made.at)} before`;
  return `A receipt was earned with ${credential} ${age}${made.asChange ? ', in a change to how the app unlocks' : ''}.`;
}
