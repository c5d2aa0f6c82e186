import type { Snapshot } from '../../../application/api/snapshot';
import type { TroubleKind } from '../../../domain/vocabulary';
import type { NoticeContent } from './notice';
import { unlockerName } from '../strings/device-names';
import type { AllStrings } from '../strings/strings';

/** What to say of the last prompt on the current screen, if anything. */
export function troubleNotice(snapshot: Snapshot, strings: AllStrings): NoticeContent | null {
  const { promptTrouble, pinPad } = snapshot;
  if (!promptTrouble || (pinPad && !padStandsInForPrompt(snapshot))) return null;
  const { kind, times } = promptTrouble;
  const sentences = pinPad
    ? [strings.adviceEnterPin]
    : [advice(kind, snapshot, strings), otherwise(kind, snapshot, strings)];
  return {
    title: strings.troubleTitle(kind, unlockerName(snapshot, strings)),
    body: sentences.filter(Boolean).join(' '),
    // A pad has no button that prompts, and needs the room for its keys.
    repeat: times > 1 && !pinPad ? strings.failedTimes(times) : undefined,
  };
}

function padStandsInForPrompt({ backupPin, pinPad }: Snapshot): boolean {
  return backupPin === true && (pinPad?.purpose === 'unlock' || pinPad?.purpose === 'step-up');
}

/** How to get the prompt working again. */
function advice(kind: TroubleKind, { policy }: Snapshot, strings: AllStrings): string {
  if (kind === 'stuck') return strings.adviceReopen;
  if (kind !== 'failed') return strings.adviceRetry;
  return policy.biometrics === 'current' ? strings.adviceLockedOut : strings.advicePasscode;
}

/** What is left on this screen if the prompt never works. */
function otherwise(kind: TroubleKind, snapshot: Snapshot, strings: AllStrings): string | null {
  const { screen, method, backupPin, policy } = snapshot;
  // Reopening always ends `stuck`, and signing out never does.
  const unlessStuck = (lastResort: string) => (kind === 'stuck' ? null : lastResort);
  if (screen === 'setup') {
    if (policy.allowedMethods.length > 1) return strings.otherwiseChooseAnother;
    return unlessStuck(strings.otherwiseAskProvider);
  }
  if (screen === 'device-lock') {
    return backupPin ? strings.otherwiseUsePin : unlessStuck(strings.otherwiseSignOut);
  }
  const stillHasWayIn = method !== 'device' || backupPin === true || kind === 'no-key';
  return stillHasWayIn ? strings.otherwiseUnchanged : unlessStuck(strings.otherwiseSignOut);
}
