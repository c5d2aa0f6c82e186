import type { Snapshot } from '../../../application/api/snapshot';
import { useAppLock } from '../use-app-lock';

/** The details, on the two screens that take a proof over them. */
export function detailsOn({ screen, stepUpDetails }: Snapshot) {
  return screen === 'pin-pad' || screen === 'device-lock' ? stepUpDetails : undefined;
}

/**
 * Gives a check that the step-up which was drawn is still the lock's. A press can end between
 * the lock moving on and React drawing the next.
 */
export function useRequestShown(): () => boolean {
  const { lock, snapshot } = useAppLock();
  return () => lock.getSnapshot().stepUpId === snapshot.stepUpId;
}
