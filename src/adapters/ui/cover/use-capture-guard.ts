import type * as ScreenCapture from 'expo-screen-capture';
import { useEffect, useState } from 'react';
import { Platform } from 'react-native';
import { inBrowser } from '../platform/browser';

/** The module counts requests by key, so a host's own `allowScreenCaptureAsync()` leaves ours. */
const KEY = 'applock-kit';
const FULL_BLUR = 1;
const INSTALL = 'Run "npx expo install expo-screen-capture" and build the app again';

function loadScreenCapture(): typeof ScreenCapture | undefined {
  if (inBrowser) return undefined;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an optional peer
    return require('expo-screen-capture') as typeof ScreenCapture | undefined;
  } catch {
    return undefined;
  }
}

const warnThat = (problem: string) => (cause: unknown) =>
  console.warn(`applock-kit could not ${problem}.`, cause);

/**
 * Has the system hide the app, since it takes the switcher's picture without waiting for
 * JavaScript. Returns whether screenshots are blocked.
 */
export function useCaptureGuard(blockScreenshots: boolean | undefined, active: boolean): boolean {
  const [capture] = useState(loadScreenCapture);
  const [blocked, setBlocked] = useState(false);
  const wanted = blockScreenshots ?? Platform.OS === 'android';
  if (blocked && !wanted) setBlocked(false);

  // Never turned off: the switch is shared with the host, and costs the user nothing.
  useEffect(() => {
    if (Platform.OS !== 'ios') return;
    capture?.enableAppSwitcherProtectionAsync(FULL_BLUR).catch(warnThat('blur the app switcher'));
  }, [capture]);

  useEffect(() => {
    if (!wanted || inBrowser) return undefined;
    if (capture) return () => release(capture);
    console.warn(
      `applock-kit cannot hide the app in Recents. ${INSTALL}, or accept that with blockScreenshots={false}.`,
    );
    return undefined;
  }, [capture, wanted]);

  // It needs a window on screen, so each activation tries until one succeeds.
  useEffect(() => {
    if (!capture || !wanted || !active || blocked) return;
    capture.preventScreenCaptureAsync(KEY).then(
      () => setBlocked(true),
      (cause: unknown) => {
        warnThat('block screenshots')(cause);
        // Older versions remember the key of a failed request, and would ignore the next.
        release(capture);
      },
    );
  }, [capture, wanted, active, blocked]);

  if (blockScreenshots && !capture && !inBrowser) {
    throw new Error(`blockScreenshots needs expo-screen-capture. ${INSTALL}.`);
  }
  return blocked;
}

/** Fails only when there is no window left to release. */
function release(capture: typeof ScreenCapture): void {
  capture.allowScreenCaptureAsync(KEY).catch(() => undefined);
}
