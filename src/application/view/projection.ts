import { attemptsLeft } from '../../domain/aggregates/attempts';
import { decide } from '../../domain/decide';
import { applyDecision, type LockState } from '../../domain/decision';
import type { Policy } from '../../domain/policy';
import { alertOf, deviceAuthOf, padOf, screenOf, setupReasonOf } from '../../domain/view';
import type { DeviceFacts } from '../../domain/vocabulary';
import type { Status } from '../loop/status';
import type { Screen, Snapshot } from '../api/snapshot';

export interface Scene {
  readonly state: LockState;
  readonly status: Status;
  readonly policy: Policy;
  readonly device: DeviceFacts;
  readonly active: boolean;
  readonly absent: boolean;
  readonly wasMounted: boolean;
}

export function project(scene: Scene): Snapshot {
  const { status, device, active } = scene;
  // Leaving shows at once, as the rules will have it, without waiting for the write.
  const state = scene.absent
    ? applyDecision(scene.state, decide(scene.state, { type: 'Leave' }))
    : scene.state;
  const { ledger, dialog } = state;
  const running = status.running && status.stopping === 0;
  const live = running && status.ready;

  const screen = running ? screenIn(state, status) : 'starting';
  const covered = !active || (screen !== 'app' && screen !== 'sign-in');
  const pad = screen === 'pin-pad' ? padOf(state) : null;
  const setupReason = screen === 'setup' ? setupReasonOf(state) : null;
  const alert = live ? alertOf(state) : null;
  const fault = running ? status.fault : null;
  const signedIn = running && ledger.session.status !== 'signed-out' && !status.owed.has('SignOut');
  const { allowedMethods, pinLength, maxAttempts } = scene.policy;

  return {
    screen,
    covered,
    method: ledger.method.current,
    deviceAuth: deviceAuthOf(device),
    pinPad: pad && {
      purpose: pad.purpose,
      attemptsLeft: attemptsLeft(ledger.attempts, ledger.policy),
    },
    alert: alert && { kind: alert },
    pinEntry: pad && {
      length: pad.length,
      busy: status.submitting,
      feedback: dialog.feedback,
      waitSeconds: Math.ceil(Math.max(0, ledger.attempts.delayMs - status.waitedMs) / 1_000),
      cancellable: pad.purpose !== 'unlock',
    },
    setup: setupReason && { reason: setupReason, cancellable: setupReason === 'settings' },
    unavailable: fault && { cause: fault.code, message: fault.message },
    active,
    contentMounted: signedIn && (scene.wasMounted || !covered),
    signOutPending: live && (ledger.session.order !== null || status.tellingHost),
    prompting: dialog.prompt !== null,
    stepUpReason: ledger.requests.stepUp ? status.stepUpReason : null,
    device: { model: device.model, sensor: device.sensor },
    policy: { allowedMethods: [...allowedMethods], pinLength, maxAttempts },
  };
}

function screenIn(state: LockState, status: Status): Screen {
  if (status.fault) return 'unavailable';
  if (!status.ready) return state.ledger.method.current === 'none' ? 'placeholder' : 'starting';
  const screen = screenOf(state);
  return screen === 'app' && status.closing > 0 ? 'placeholder' : screen;
}
