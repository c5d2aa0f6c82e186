import type { Screen, Snapshot } from '../../application/api/snapshot';
import type { Policy } from '../../domain/policy';
import type { SessionState } from './session';

const SCREENS: Record<SessionState['is'], Screen> = {
  stopped: 'starting',
  starting: 'starting',
  failed: 'unavailable',
  'signing-out': 'sign-in',
  'signed-out': 'sign-in',
  'signed-in': 'app',
};

export function snapshotOf(state: SessionState, { pinLength, maxAttempts }: Policy): Snapshot {
  const screen = SCREENS[state.is];
  return {
    screen,
    covered: screen !== 'app' && screen !== 'sign-in',
    method: null,
    deviceAuth: 'no-passcode',
    pinPad: null,
    alert: null,
    pinEntry: null,
    setup: null,
    unavailable:
      state.is === 'failed' ? { cause: state.fault.code, message: state.fault.message } : null,
    active: true,
    contentMounted: screen === 'app',
    signOutPending: state.is === 'signing-out',
    prompting: false,
    stepUpReason: null,
    // Only the wording of Unlock Setup and the lock screens goes by this, and neither ever shows.
    device: { model: 'iphone', sensor: 'none' },
    policy: { allowedMethods: [], pinLength, maxAttempts },
  };
}
