import { inject, injectable } from 'inversify';
import { attemptsLeft } from '../../domain/aggregates/attempts';
import { credentialsOf, hasBackupPin } from '../../domain/credentials';
import { entersBackupPin } from '../../domain/dialog';
import type { Ledger } from '../../domain/ledger';
import {
  alertOf,
  deviceAuthOf,
  offersRenewal,
  padIsCancellable,
  padOf,
  setupReasonOf,
} from '../../domain/view';
import type { Snapshot } from '../api/snapshot';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { HostSignOut } from '../effects/host-sign-out';
import { MissDelay } from '../effects/miss-delay';
import { StepUps } from '../effects/step-ups';
import { PinSubmissions } from '../intents/pin-submissions';
import { Cover } from '../state/cover';
import { DeviceMonitor } from '../state/device-monitor';
import { Journal } from '../storage/journal';

/** Asks each owner for its piece of the snapshot. */
@injectable()
export class Projector {
  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Cover) private readonly cover: Cover,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(PinSubmissions) private readonly pins: PinSubmissions,
    @inject(MissDelay) private readonly missDelay: MissDelay,
    @inject(HostSignOut) private readonly hostSignOut: HostSignOut,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(Journal) private readonly journal: Journal,
  ) {}

  project(wasMounted: boolean): Snapshot {
    const { state, screen, covered, active, live, fault, signedIn } = this.cover.showing;
    const { ledger, dialog } = state;
    const device = this.device.facts;
    const pad = screen === 'pin-pad' ? padOf(state) : null;
    const setupReason = screen === 'setup' ? setupReasonOf(state) : null;
    const alert = live ? alertOf(state) : null;
    const stepUp = ledger.requests.stepUp ? this.stepUps.shown : null;
    const { allowedMethods, pinLength, maxAttempts } = this.settings.policy;
    const { vault, biometrics, backupPin, confirmMethodChange } = this.settings.policy;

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
        busy: this.pins.busy,
        feedback: dialog.feedback,
        waitSeconds: Math.ceil(this.missDelay.remainingMs / 1_000),
        cancellable: padIsCancellable(state),
        ...(entersBackupPin(dialog) && { backup: true }),
      },
      setup: setupReason && { reason: setupReason, cancellable: setupReason === 'settings' },
      unavailable: fault && { cause: fault.code, message: fault.message },
      ...(fault && this.journal.canStartOver(fault) && { canStartOver: true }),
      ...(hasBackupPin(ledger) && { backupPin: true }),
      ...(ledger.method.current === 'device' &&
        ledger.deviceKeys.current && { canRenewDevice: true }),
      ...(dialog.trouble && !dialog.prompt && { promptTrouble: dialog.trouble }),
      ...(screen === 'app' && offersRenewal(state) && { offersRenewal: true }),
      active,
      contentMounted: signedIn && (wasMounted || !covered),
      signOutPending: live && (ledger.session.order !== null || this.hostSignOut.telling !== null),
      prompting: dialog.prompt !== null,
      stepUpReason: stepUp?.reason ?? null,
      ...(stepUp && { stepUpId: stepUp.id }),
      ...(stepUp?.details && { stepUpDetails: stepUp.details }),
      ...(live && vault && { enrolmentId: enrolmentIdOf(this.journal.anchor.logId, ledger) }),
      device: { model: device.model, sensor: device.sensor },
      policy: {
        allowedMethods: [...allowedMethods],
        pinLength,
        maxAttempts,
        ...(biometrics && { biometrics }),
        ...(backupPin && { backupPin }),
        ...(confirmMethodChange && { confirmMethodChange }),
      },
    };
  }
}

function enrolmentIdOf(logId: string, ledger: Ledger): string {
  const names = [logId, ...credentialsOf(ledger).map(({ publicKey }) => publicKey)];
  return names.map((name) => name.slice(0, 16)).join('-');
}
