import { inject, injectable } from 'inversify';
import type { Command } from '../../domain/commands';
import { sameVisit } from '../../domain/presence';
import { offersRenewal, screenOf } from '../../domain/view';
import { METHODS, type DeviceFacts, type Method } from '../../domain/vocabulary';
import { failure, OK, type IntentResult } from '../api/result';
import { Prompter } from '../effects/prompter';
import { StepUps } from '../effects/step-ups';
import { Loop } from '../loop/loop';
import type { Turn } from '../loop/turns';
import { DeviceMonitor } from '../state/device-monitor';
import { Exits } from '../state/exits';
import { IdleTimer } from '../state/idle-timer';
import { LastUnlock } from '../state/last-unlock';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { PinSubmissions } from './pin-submissions';

/** What the user does on a screen. A tap counts as activity, and is void once the app is left. */
@injectable()
export class Taps {
  constructor(
    @inject(Loop) private readonly loop: Loop,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(IdleTimer) private readonly idleTimer: IdleTimer,
    @inject(Exits) private readonly exits: Exits,
    @inject(Prompter) private readonly prompter: Prompter,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(PinSubmissions) private readonly pins: PinSubmissions,
    @inject(LastUnlock) private readonly lastUnlock: LastUnlock,
  ) {}

  noteActivity(): void {
    this.presence.believe();
    this.idleTimer.noteActivity();
  }

  tap(turn: Turn): Promise<IntentResult> {
    this.presence.believe();
    return this.inThisVisit(turn);
  }

  inThisVisit({ act, end }: Turn): Promise<IntentResult> {
    const tapped = this.presence.now;
    return this.inAnyVisit({
      act: () => (sameVisit(tapped, this.presence.now) ? act() : failure('not-active')),
      end,
    });
  }

  /** The host's requests count as activity too, but end no doubt about an `active`. */
  inAnyVisit(turn: Turn): Promise<IntentResult> {
    this.idleTimer.noteActivity();
    return this.loop.run(turn);
  }

  send(command: Command): Promise<IntentResult> {
    return this.tap({ act: () => this.machine.execute(command) });
  }

  authenticate(): Promise<IntentResult> {
    const act = () => (this.prompter.hurry() ? OK : this.machine.execute({ type: 'Authenticate' }));
    return this.tap({ act: this.forRequestShown(act) });
  }

  cancel(): Promise<IntentResult> {
    const end = this.exits.announce('Cancel');
    return this.tap({ act: () => this.machine.execute({ type: 'Cancel' }), end });
  }

  chooseMethod(method: Method): Promise<IntentResult> {
    if (!METHODS.includes(method)) {
      return Promise.resolve(failure('not-allowed', "The method is 'device', 'pin' or 'none'."));
    }
    return this.sendWithDevice((offer) => ({ type: 'ChooseMethod', method, ...offer }));
  }

  switchToDevice(): Promise<IntentResult> {
    return this.sendWithDevice((offer) => ({ type: 'SwitchToDevice', ...offer }));
  }

  renewDevice(): Promise<IntentResult> {
    return this.sendWithDevice((offer) => ({ type: 'RenewDevice', ...offer }));
  }

  /** An offer to renew that has stood too long asks for the PIN again, as settings would. */
  confirmAlert(): Promise<IntentResult> {
    const { machine, device, lastUnlock } = this;
    const command = (): Command =>
      offersRenewal(machine.state) && !lastUnlock.isFresh
        ? { type: 'RenewDevice', ...device.facts }
        : { type: 'AnswerAlert', confirmed: true, offer: device.facts };
    return this.tap({ act: () => machine.execute(command()) });
  }

  submitPin(text: unknown): Promise<IntentResult> {
    const excuseAbsence = this.presence.noteProof();
    const act = this.forRequestShown(() => this.pins.submit(text, excuseAbsence));
    return this.pins.oneAtATime((end) => this.tap({ act, end }));
  }

  /**
   * A proof belongs to the step-up that was on the screen when it was given, and to no other. With
   * nothing to prove on the screen, it comes from a script that has not waited for its own step-up,
   * which is let through unless there are details to be seen.
   */
  private forRequestShown(act: Turn['act']): Turn['act'] {
    const seen = this.stepUps.shown;
    const scripted = !seen && screenOf(this.machine.state) === 'app';
    return () => {
      const { shown } = this.stepUps;
      if (shown === seen || (scripted && !shown?.details)) return act();
      return failure('wrong-screen', 'The request on the screen changed before this was handled.');
    };
  }

  private sendWithDevice(command: (device: DeviceFacts) => Command): Promise<IntentResult> {
    return this.tap({
      act: async () => {
        const device = await this.device.read();
        return this.presence.hasLeft
          ? failure('not-active')
          : this.machine.execute(command(device));
      },
    });
  }
}
