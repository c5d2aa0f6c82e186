import { EXPIRY_REASONS } from '../../domain/vocabulary';
import type { LogRecord } from '../../format/record';
import { endFlow, enter, eraseMethod, resetAttempts, signOut, use } from './changes';
import { unknown, type Learning } from './known';
import { learnOfAges, learnOfKeys, learnOfMethod } from './learn-credentials';
import { policyOf } from './rule';

/** Updates `known` in place: a copy for each record would take a fifth of the time to verify. */
export function learn(known: Learning, record: LogRecord): void {
  if (record.type === 'Installed') {
    Object.assign(known, unknown(), { lastChoice: known.lastChoice, legacyPin: record.legacyPin });
    signOut(known);
    eraseMethod(known);
    resetAttempts(known);
    known.hostToConfirm = false;
    known.account = known.reservedKeyId = null;
    known.vault = 'absent';
  }
  learnOfAges(known, record);
  learnOfSession(known, record);
  learnOfProofs(known, record);
  learnOfMethod(known, record);
  learnOfKeys(known, record);
  known.freshProof = isFreshProof(record) ?? known.freshProof;
  known.lastAt = record.at;
}

function learnOfSession(known: Learning, record: LogRecord): void {
  switch (record.type) {
    case 'Launched':
    case 'Recovered':
      return endFlow(known);
    case 'PolicyAdopted':
      known.policy = policyOf(record);
      known.maxAttempts = record.policy.maxAttempts;
      return;
    case 'UpgradeOffered':
      known.session = 'locked';
      known.upgrading = true;
      return;
    case 'SignedIn':
      resetAttempts(known);
      known.hostToConfirm = known.keptForAccount = false;
      known.account = record.account ?? null;
      return enter(known, 'open');
    case 'SessionNamed':
      known.account = record.account;
      return;
    case 'Unlocked':
      return enter(known, 'open');
    case 'Resumed':
      known.session = 'open';
      known.tripLimitMs = null;
      return;
    case 'TripAllowed':
    case 'TripEnded':
      known.tripLimitMs = record.type === 'TripAllowed' ? record.limitMs : null;
      return;
    case 'Locked':
      known.tripLimitMs = null;
      endFlow(known);
      return enter(known, 'locked');
    case 'AppLeft':
      endFlow(known);
      return enter(known, 'away');
    case 'SignedOut':
      if (!record.keepsMethod) {
        eraseMethod(known);
        known.account = null;
      } else if (!EXPIRY_REASONS.some((reason) => reason === record.reason)) {
        known.keptForAccount = true;
      }
      return signOut(known);
    case 'HostSignOutConfirmed':
      known.hostToConfirm = false;
  }
}

function learnOfProofs(known: Learning, record: LogRecord): void {
  switch (record.type) {
    case 'AttemptStarted':
      if (showsMethodIsPin(known, record)) use(known, 'pin');
      if (record.purpose === 'unlock') known.session = 'locked';
      known.spent = record.attempt;
      known.pending = record.purpose;
      known.maxAttempts = record.limit;
      return;
    case 'PinVerified':
      known.lastProof = 'pin';
      known.lastReceiptKey = record.receiptKey;
      known.provedFor = record.purpose;
      known.missesBeforeProof = known.spent === undefined ? undefined : known.spent - 1;
      return resetAttempts(known);
    case 'AttemptFailed':
    case 'AttemptInterrupted':
      known.pending = null;
      known.delayMs = record.delayMs;
      return;
    case 'DelayServed':
      known.delayMs = 0;
      return;
    case 'DeviceAuthSucceeded':
      known.lastProof = 'device';
      known.lastReceiptKey = record.receiptKey;
      return record.purpose === 'setup' || record.purpose === 'switch'
        ? resetAttempts(known)
        : use(known, 'device');
    case 'StepUpRequested':
    case 'StepUpEnded':
      known.stepUp = record.type === 'StepUpRequested';
      known.request = record.type === 'StepUpRequested' ? record : undefined;
      return;
    case 'ActionHeld':
      if (known.heldActions !== undefined) known.heldActions++;
      return;
    case 'ActionsReleased':
    case 'ActionsDropped':
      known.heldActions = 0;
  }
}

/** Undefined for a record that neither gives such a proof nor ends one. */
function isFreshProof(record: LogRecord): boolean | undefined {
  if (record.type === 'PinVerified') return record.purpose !== 'step-up';
  if (record.type === 'DeviceAuthSucceeded') return record.purpose === 'verify-current';
  return ENDS_PROOF.includes(record.type) ? false : undefined;
}

const ENDS_PROOF = ['Installed', 'Launched', 'Recovered', 'SignedIn', 'Locked', 'AppLeft'];

/** From format 2 on, the PIN that is tried can be the backup of the method `device`. */
function showsMethodIsPin(
  { policy }: Learning,
  { v, purpose, backup }: LogRecord & { purpose: string; backup?: true },
): boolean {
  if (purpose === 'verify-legacy' || backup) return false;
  return v === 1 || purpose === 'step-up' || (policy !== undefined && !policy.backupPin);
}
