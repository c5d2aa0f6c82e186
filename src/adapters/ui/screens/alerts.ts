import type { AppLock } from '../../../application/api/app-lock';
import type { Snapshot } from '../../../application/api/snapshot';
import type { AlertContent } from '../parts/alert-box';
import { sensorName } from '../strings/device-names';
import type { Strings } from '../strings/strings';

export function alertFor(snapshot: Snapshot, lock: AppLock, strings: Strings): AlertContent | null {
  const notice = (title: string, body: string, label = strings.ok): AlertContent => ({
    title,
    body,
    dismiss: { label, onPress: lock.dismissAlert },
  });

  switch (snapshot.alert?.kind) {
    case undefined:
      return null;
    case 'no-passcode': {
      const sensor = sensorName(snapshot.device.sensor, strings);
      return notice(strings.noPasscodeTitle, strings.noPasscodeBody(sensor));
    }
    case 'too-many-attempts':
      return notice(strings.tooManyAttemptsTitle, strings.tooManyAttemptsBody);
    case 'inactivity':
      return notice(strings.inactivityTitle, strings.inactivityBody);
    case 'cold-launch':
      return notice(strings.coldLaunchTitle, strings.coldLaunchBody);
    case 'passcode-removed':
      return notice(strings.passcodeRemovedTitle, strings.passcodeRemovedBody);
    case 'integrity':
      return notice(strings.integrityTitle, strings.integrityBody);
    case 'switch-to-pin':
      return {
        ...notice(strings.switchToPinTitle, strings.switchToPinBody, strings.cancel),
        confirm: { label: strings.switchToPinConfirm, onPress: lock.confirmAlert },
      };
    case 'weak-pin':
      return {
        ...notice(strings.weakPinTitle, strings.weakPinBody, strings.weakPinDecline),
        confirm: { label: strings.weakPinConfirm, onPress: lock.confirmAlert },
      };
  }
}

/** Signing out erases the method and the PIN, so one stray tap must not be enough. */
export function signOutQuestion(lock: AppLock, strings: Strings, close: () => void): AlertContent {
  const signOut = () => {
    close();
    void lock.signOut();
  };
  return {
    title: strings.signOutTitle,
    body: strings.signOutBody,
    confirm: { label: strings.signOut, onPress: signOut },
    dismiss: { label: strings.cancel, onPress: close },
  };
}
