import { inject, injectable } from 'inversify';
import { stayedActive } from '../../domain/presence';
import type { DeviceFacts } from '../../domain/vocabulary';
import type { DeviceCapabilities } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Machine } from './machine';
import { PresenceTracker } from './presence-tracker';
import { Signals } from './signals';

/** Knows the device's passcode and biometrics, which can change whenever the app is not active. */
@injectable()
export class DeviceMonitor {
  private known: DeviceFacts = { model: 'iphone', sensor: 'none', enrolled: false, passcode: true };
  private checkedAtActivation: number | null = null;

  constructor(
    @inject(PORTS.capabilities) private readonly capabilities: DeviceCapabilities,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Signals) private readonly signals: Signals,
  ) {
    signals.halted.listen(() => (this.checkedAtActivation = null));
  }

  get facts(): DeviceFacts {
    return this.known;
  }

  /** The rules have heard how the device is since the app last became active. */
  get upToDate(): boolean {
    return this.checkedAtActivation === this.presence.now.activations;
  }

  async read(): Promise<DeviceFacts> {
    this.known = await this.capabilities.read();
    this.signals.changed.raise();
    return this.known;
  }

  async report(): Promise<void> {
    const before = this.presence.now;
    const { passcode } = await this.read();
    if (!passcode && stayedActive(before, this.presence.now)) {
      await this.machine.execute({ type: 'NotePasscodeAbsent' });
    }
    this.checkedAtActivation = before.activations;
  }
}
