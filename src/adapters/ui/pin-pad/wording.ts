import type { PinEntry, Snapshot } from '../../../application/api/snapshot';
import type { PadPurpose } from '../../../domain/vocabulary';
import type { AllStrings } from '../strings/strings';

export function titleAndBody(
  purpose: PadPurpose,
  { length, backup }: PinEntry,
  { stepUpReason, canRenewDevice, policy }: Snapshot,
  strings: AllStrings,
): [string, string] {
  switch (purpose) {
    case 'unlock':
      return [strings.unlockPinTitle, strings.unlockPinBody];
    case 'verify-legacy':
      return [strings.legacyPinTitle, strings.legacyPinBody];
    case 'verify-current':
      // With either of these, what follows need not be a new PIN.
      if (canRenewDevice ?? policy.confirmMethodChange)
        return [strings.currentPinTitle, strings.confirmChangeBody];
      return [strings.currentPinTitle, strings.currentPinBody];
    case 'create':
      if (backup) return [strings.backupPinTitle, strings.backupPinBody(length)];
      return [strings.createPinTitle, strings.createPinBody(length)];
    case 'repeat':
      return [strings.repeatPinTitle, strings.repeatPinBody];
    case 'step-up':
      return [strings.stepUpTitle, stepUpReason ?? ''];
  }
}

/** `attemptsLeft` is null where it is not worth a mention. */
export function problemText(
  feedback: PinEntry['feedback'],
  attemptsLeft: number | null,
  strings: AllStrings,
): string {
  if (feedback === 'mismatch') return strings.pinMismatch;
  if (feedback === 'weak-pin') return strings.pinTooWeak;
  const remaining = attemptsLeft === null ? '' : strings.attemptsLeft(attemptsLeft);
  return feedback === 'wrong-pin' ? `${strings.wrongPin} ${remaining}` : remaining;
}

export function clockTime(seconds: number): string {
  const twoDigits = (value: number) => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(seconds / 60);
  const lead = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`;
  return `${lead}:${twoDigits(seconds)}`;
}
