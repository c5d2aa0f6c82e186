import { router } from 'expo-router';
import { placeOf } from '../navigation/link-path';
import type { Link } from '../navigation/link-queue';

// expo-router asks before any component exists, so links wait here for the gate.
const unclaimed: Link[] = [];
let gate: ((link: Link) => void) | null = null;
let gateHasLeft = false;

/** Export this from `app/+native-intent.ts`. It takes each link from the router, for the gate. */
export function redirectSystemPath(event: { path: string; initial: boolean }): string | null {
  const { path: url, initial: atLaunch } = event;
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
  return () => {
    if (gate !== listener) return;
    gate = null;
    gateHasLeft = true;
  };
}
