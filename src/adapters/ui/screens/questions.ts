import type { AppLock } from '../../../application/api/app-lock';
import type { AlertContent } from '../parts/alert-box';
import type { AllStrings } from '../strings/strings';

/** These erase the method and the PIN, so one stray tap must not be enough. */
export type Question = 'sign-out' | 'start-over';

export function questionFor(
  question: Question,
  lock: AppLock,
  strings: AllStrings,
  close: () => void,
): AlertContent {
  const { title, body, label, act } = {
    'sign-out': {
      title: strings.signOutTitle,
      body: strings.signOutBody,
      label: strings.signOut,
      act: lock.signOut,
    },
    'start-over': {
      title: strings.startOverTitle,
      body: strings.startOverBody,
      label: strings.startOver,
      act: lock.startOver,
    },
  }[question];
  const confirm = () => {
    close();
    void act();
  };
  return {
    title,
    body,
    confirm: { label, onPress: confirm },
    dismiss: { label: strings.cancel, onPress: close },
  };
}
