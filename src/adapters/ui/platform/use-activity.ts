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
    onTouchStartCapture: note,
    onTouchMoveCapture: note,
    // TalkBack presses with a click, and no touch.
    onClickCapture: note,
    onKeyPressCapture: note,
    onChangeCapture: note,
  };
}
