import { useEffect } from 'react';
import { inBrowser, listenInBrowser } from './browser';

/** Reports touches, clicks and typing anywhere in the app. Returns props for the view that wraps it. */
export function useActivity(noteActivity: () => void): object {
  useEffect(
    () =>
      listenInBrowser(['pointerdown', 'click', 'keydown', 'input', 'wheel'], () => noteActivity()),
    [noteActivity],
  );
  if (inBrowser) return {};

  const note = () => noteActivity();
  // The on-screen keyboard sends no touches, but a text field's events pass through its ancestors.
  return {
    // React Native 0.86 declines VoiceOver's double tap, and leaves it to iOS to send a touch.
    onTouchStartCapture: note,
    onTouchMoveCapture: note,
    // TalkBack presses with a click, and no touch.
    onClickCapture: note,
    onKeyPressCapture: note,
    onChangeCapture: note,
  };
}
