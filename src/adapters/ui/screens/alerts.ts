import type { AppLock } from '../../../application/api/app-lock';
import type { Snapshot } from '../../../application/api/snapshot';
import type { AlertContent } from '../parts/alert-box';
import { sensorName, unlockerName } from '../strings/device-names';
import type { AllStrings } from '../strings/strings';
import { troubleNotice } from '../parts/prompt-trouble';

/** Other screens show a prompt's trouble within themselves; the host's app cannot. */
export function hasAlert({ alert, screen, offersRenewal, promptTrouble }: Snapshot): boolean {
  return alert !== null || (screen === 'app' && Boolean(offersRenewal ?? promptTrouble));
}

export function alertFor(
  snapshot: Snapshot,
  lock: AppLock,
  strings: AllStrings,
): AlertContent | null {
  const notice = (title: string, body: string, label = strings.ok): AlertContent => ({
    title,
    body,
    dismiss: { label, onPress: lock.dismissAlert },
  });

  const android = snapshot.device.model === 'android';
  const wayOn = snapshot.pinPad ? strings.continueWithPin : strings.continueWithSignIn;

  switch (snapshot.alert?.kind) {
    case undefined:
      return snapshot.screen === 'app' ? alertOverApp(snapshot, lock, strings) : null;
    case 'no-passcode': {
      if (android) return notice(strings.noScreenLockTitle, strings.noScreenLockBody);
      const sensor = sensorName(snapshot.device, strings);
      return notice(strings.noPasscodeTitle, strings.noPasscodeBody(sensor));
    }
    case 'no-biometrics':
      return notice(
        strings.noBiometricsTitle,
        strings.noBiometricsBody(unlockerName(snapshot, strings)),
      );
    case 'too-many-attempts':
      return notice(strings.tooManyAttemptsTitle, strings.tooManyAttemptsBody);
    case 'inactivity':
      return notice(strings.inactivityTitle, strings.inactivityBody);
    case 'cold-launch':
      return notice(strings.coldLaunchTitle, strings.coldLaunchBody);
    case 'passcode-removed':
      if (android) return notice(strings.screenLockRemovedTitle, strings.screenLockRemovedBody);
      return notice(strings.passcodeRemovedTitle, strings.passcodeRemovedBody);
    case 'biometrics-changed':
      return notice(strings.biometricsChangedTitle, `${strings.biometricsChangedBody} ${wayOn}`);
    case 'key-missing':
      return notice(strings.keyMissingTitle, `${strings.keyMissingBody} ${wayOn}`);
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

function alertOverApp(snapshot: Snapshot, lock: AppLock, strings: AllStrings): AlertContent | null {
  if (snapshot.offersRenewal) {
    const unlocker = unlockerName(snapshot, strings);
    return {
      title: strings.renewTitle(unlocker),
      body: `${strings.renewBody} ${strings.renewWarning(unlocker)}`,
      confirm: { label: strings.renewConfirm, onPress: lock.confirmAlert },
      dismiss: { label: strings.renewDecline, onPress: lock.dismissAlert },
    };
  }
  const trouble = troubleNotice(snapshot, strings);
  return trouble && { ...trouble, dismiss: { label: strings.ok, onPress: lock.dismissAlert } };
}
