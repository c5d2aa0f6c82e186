import type { AlertContent } from '../parts/alert-box';
import type { AllStrings } from '../strings/strings';
import type { WayOut } from './use-way-out';

/** These erase the method and the PIN, so one stray tap must not be enough. */
export type Question = 'sign-out' | 'start-over';

export function questionFor(
  question: Question,
  take: (way: WayOut) => unknown,
  strings: AllStrings,
  close: () => void,
): AlertContent {
  const { title, body, label, act } = {
    'sign-out': {
      title: strings.signOutTitle,
      body: strings.signOutBody,
      label: strings.signOut,
      act: () => take('signOut'),
    },
    'start-over': {
      title: strings.startOverTitle,
      body: strings.startOverBody,
      label: strings.startOver,
      act: () => take('startOver'),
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
