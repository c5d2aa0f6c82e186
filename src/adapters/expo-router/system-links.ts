import { router } from 'expo-router';
import { Linking } from 'react-native';
import { placeOf } from '../navigation/link-path';
import type { Link } from '../navigation/link-queue';

// expo-router asks before any component exists, so links wait here for the gate.
const unclaimed: Link[] = [];
let gate: ((link: Link) => void) | null = null;
let gateHasLeft = false;
let routerHasAsked = false;

/** Export this from `app/+native-intent.ts`. It takes each link from the router, for the gate. */
export function redirectSystemPath(event: { path: string; initial: boolean }): string | null {
  const { path: url, initial: atLaunch } = event;
  routerHasAsked = true;
  // A launch from the home screen is reported as a link to the root.
  if (atLaunch && placeOf(url) === '/') return '/';

  if (gate) gate({ url, atLaunch });
  else unclaimed.push({ url, atLaunch });
  // expo-router's own "Unmatched Route" page takes the place of the root layout, and of the gate.
  if (gateHasLeft && !atLaunch) router.replace('/');
  return atLaunch ? '/' : null;
}

export function onSystemLink(listener: (link: Link) => void): () => void {
  gate = listener;
  gateHasLeft = false;
  for (const link of unclaimed.splice(0)) listener(link);
  // Deferred, since the router may hear of the link after this listener does.
  const watch = Linking.addEventListener('url', () => setTimeout(warnIfBypassed, 0));
  return () => {
    watch.remove();
    if (gate !== listener) return;
    gate = null;
    gateHasLeft = true;
  };
}

function warnIfBypassed(): void {
  if (routerHasAsked) return;
  console.warn(
    "A link did not go through the lock. Add app/+native-intent.ts: export { redirectSystemPath } from 'applock-kit/expo-router';",
  );
}
