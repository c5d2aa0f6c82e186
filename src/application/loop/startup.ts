import { inject, injectable } from 'inversify';
import type { Finding } from '../../domain/vocabulary';
import type { HostSession, LegacyPin } from '../../ports';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { DeviceMonitor } from '../state/device-monitor';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Journal } from '../storage/journal';

/** Opens storage, at launch and again after a fault, and records what was found. */
@injectable()
export class Startup {
  constructor(
    @inject(PORTS.hostSession) private readonly hostSession: HostSession,
    @inject(PORTS.legacyPin) private readonly legacyPin: LegacyPin,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Journal) private readonly journal: Journal,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly run: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(Exits) private readonly exits: Exits,
  ) {}

  async open(): Promise<void> {
    const { journal, machine, run } = this;
    run.beginOpening();
    await this.device.read();
    const requireActive = this.presence.beginRead();
    const finding = await journal.open(requireActive);
    machine.load(journal.anchor.ledger);

    if (!machine.state.ledger.installed) await this.install(requireActive);
    else if (run.launched) await machine.execute({ type: 'Recover', finding });
    else await this.launch(finding, requireActive);
    run.noteLaunched();

    await this.exits.recordPostponed();
    run.finishOpening();
  }

  private async install(requireActive: () => void): Promise<void> {
    const hostSignedIn = await this.hostSession.isSignedIn();
    const upgrade = await this.legacyPin.inspect();
    requireActive();
    const { origin } = this.journal.anchor;
    const { policy } = this.settings;
    await this.machine.execute({ type: 'Install', origin, policy, hostSignedIn, upgrade });
  }

  private async launch(finding: Finding | null, requireActive: () => void): Promise<void> {
    const hostSignedIn = await this.hostSession.isSignedIn();
    if (!hostSignedIn && this.machine.state.ledger.session.status !== 'signed-out') requireActive();
    const { policy } = this.settings;
    await this.machine.execute({ type: 'Launch', finding, policy, hostSignedIn });
  }
}
