import { useEffect } from 'react';
import { listenInBrowser } from './browser';

/** Offers each key press to `onKey`, which answers whether it used it. Browsers only. */
export function useHardwareKeys(enabled: boolean, onKey: (key: string) => boolean): void {
  useEffect(() => {
    if (!enabled) return undefined;
    return listenInBrowser(['keydown'], (event) => {
      if (!event.key || event.altKey || event.ctrlKey || event.metaKey) return;
      // A held digit would spend every attempt.
      if (event.repeat && event.key !== 'Backspace') return;
      if (!onKey(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }, [enabled, onKey]);
}
