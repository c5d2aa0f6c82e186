import { loseAttempt, spendAttempt } from '../aggregates/attempts';
import { reservePin, selectMethod } from '../aggregates/method';
import { grantStepUp } from '../aggregates/requests';
import { hasBackupPin, unlockRekeysPin } from '../credentials';
import { accept, refuse, type Decision, type LockState } from '../decision';
import { newPinPad } from '../dialog';
import { signing, type LockEvent } from '../events';
import { batchOf } from '../ledger';
import { padOf } from '../view';
import type { CheckPurpose } from '../vocabulary';
import { signOutIfExhausted } from './signing';

export interface Comparison {
  readonly matched: boolean;
  readonly weak: boolean;
  readonly receiptKey?: string;
}

/** The first half of a check. The PIN may be compared only once this has been committed. */
export function startCheck({ ledger }: LockState, purpose: CheckPurpose): Decision {
  if (ledger.attempts.pending) return refuse('busy');
  if (ledger.attempts.delayMs > 0) return refuse('must-wait');
  const attempt = spendAttempt(ledger.attempts, ledger.policy, purpose);
  const backup = purpose === 'step-up' && hasBackupPin(ledger);
  return accept([backup ? { ...attempt, backup } : attempt], {
    work: 'checking',
    feedback: null,
  });
}

export function decideCheckResult(
  state: LockState,
  { matched, weak, receiptKey }: Comparison,
): Decision {
  const { ledger, dialog } = state;
  const purpose = ledger.attempts.pending;
  if (!purpose) return refuse('wrong-screen');
  const awaited = dialog.work === 'checking';

  if (!matched) {
    const miss = loseAttempt(ledger.attempts, ledger.policy, 'AttemptFailed', purpose);
    const events = batchOf(ledger, () => [miss], signOutIfExhausted);
    const padStays = awaited && events.length === 1;
    return accept(events, padStays ? { work: null, feedback: 'wrong-pin' } : {});
  }

  const verified: LockEvent = { type: 'PinVerified', purpose, ...signing(receiptKey) };
  // The right PIN is a proof and resets the count, but grants nothing once it is disowned.
  if (!awaited) return accept([verified]);
  if (purpose === 'unlock') {
    // The digits are known only now, so this is when a PIN from before the vault gets its key.
    if (unlockRekeysPin(ledger))
      return accept([verified, reservePin(ledger.method)], { work: 'saving' });
    // A key that fails may be broken for good, or only locked out. The user can tell; the lock cannot.
    const keyFailed =
      dialog.trouble && dialog.trouble.kind !== 'stuck' && ledger.deviceKeys.current;
    return accept(
      [verified, { type: 'Unlocked', proof: 'pin' }],
      keyFailed ? { renewalOffered: true } : {},
    );
  }
  if (purpose === 'step-up') return accept([verified, ...grantStepUp(ledger.requests, receiptKey)]);
  if (dialog.pad?.purpose === 'verify-current' && dialog.pad.then) {
    return accept([verified], { work: null, pad: null, prompt: { purpose: dialog.pad.then } });
  }
  if (dialog.pad?.purpose === 'verify-legacy') {
    if (dialog.pad.then === 'none')
      return accept([verified, ...selectMethod(ledger.method, 'none')]);
    if (mayKeepLegacyPin(state, weak)) {
      return accept([verified, reservePin(ledger.method)], { work: 'saving' });
    }
  }
  return accept([verified], { work: null, pad: newPinPad('create', hasBackupPin(ledger)) });
}

export function decideDelay({ ledger }: LockState, waitedMs: number): Decision {
  const { delayMs } = ledger.attempts;
  return accept(delayMs > 0 && waitedMs >= delayMs ? [{ type: 'DelayServed', waitedMs }] : []);
}

function mayKeepLegacyPin(state: LockState, weak: boolean): boolean {
  const { pinLength, weakPins } = state.ledger.policy;
  return padOf(state)?.length === pinLength && !(weak && weakPins === 'refuse');
}
