import { inject, injectable } from 'inversify';
import { stayedActive } from '../../domain/presence';
import { needsName, type SignOutTerms } from '../../domain/rules/signing';
import type { Finding } from '../../domain/vocabulary';
import type { HostSession, LegacyPin, SecretStore } from '../../ports';
import { Fault, toFault, UnknownSession } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { DeviceMonitor } from '../state/device-monitor';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { isBroken } from '../storage/broken-keychain';
import { Journal } from '../storage/journal';
import { accountHash } from '../storage/keyed-hash';
import { OwedSignOut } from '../storage/owed-sign-out';

/** Opens storage, at launch and again after a fault, and records what was found. */
@injectable()
export class Startup {
  /** No sign-out was found to be owed, by a read that a locked phone may have spoilt. */
  private owedInDoubt = false;

  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.hostSession) private readonly hostSession: HostSession,
    @inject(PORTS.legacyPin) private readonly legacyPin: LegacyPin,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Journal) private readonly journal: Journal,
    @inject(OwedSignOut) private readonly owed: OwedSignOut,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly run: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(DeviceMonitor) private readonly device: DeviceMonitor,
    @inject(Exits) private readonly exits: Exits,
  ) {}

  async open(): Promise<void> {
    const failedBefore = this.run.fault?.code === 'keychain';
    const before = this.presence.now;
    try {
      await this.openStorage();
    } catch (error) {
      const fault = toFault(error);
      // The host can be told of it, though nothing can be recorded.
      if (!fault.overdue) this.postpone(await this.owed.findInLog());
      // A locked phone's keychain fails too, so only a failure in front of the user counts.
      const watched = () => !before.doubted && stayedActive(before, this.presence.now);
      const suspect = fault.code === 'keychain' && !fault.overdue && watched();
      const broken = suspect && (await isBroken(this.secrets, failedBefore)) && watched();
      throw broken ? new Fault('keychain', fault.cause, true) : fault;
    }
  }

  /** Comes before anything that could unlock the app. */
  async confirmNothingOwed(): Promise<void> {
    if (!this.owedInDoubt || !this.presence.userIsHere) return;
    await this.findOwed();
    await this.recordPostponed();
  }

  private async openStorage(): Promise<void> {
    const { journal, machine, run } = this;
    run.beginOpening();
    await this.device.read();
    const requireActive = this.presence.beginRead();
    const finding = await journal.open(requireActive);
    machine.load(journal.anchor.ledger);
    await this.findOwed();

    if (!machine.state.ledger.installed) await this.install(requireActive);
    else if (run.launched) await machine.execute({ type: 'Recover', finding });
    else await this.launch(finding, requireActive);
    run.noteLaunched();

    await this.recordPostponed();
    await this.nameSession();
    run.finishOpening();
  }

  private async findOwed(): Promise<void> {
    const before = this.presence.now;
    this.postpone(await this.owed.find(this.journal.anchor));
    this.owedInDoubt = before.doubted !== null || !stayedActive(before, this.presence.now);
  }

  private postpone(terms: SignOutTerms | null): void {
    if (terms) this.exits.postpone({ type: 'SignOut', ...terms });
  }

  private async recordPostponed(): Promise<void> {
    const mayBeKept = this.exits.postponedSignOut !== null;
    await this.exits.recordPostponed();
    // Even if it was not found: its write may have hung, and must not land in the next session.
    if (mayBeKept) await this.owed.clear();
  }

  private async install(requireActive: () => void): Promise<void> {
    const hostSignedIn = await this.hostSession.isSignedIn();
    const legacy = await this.legacyPin.inspect();
    requireActive();
    const { origin } = this.journal.anchor;
    const { policy, adoptSession } = this.settings;
    const upgrade = { ...legacy, eligible: legacy.eligible || adoptSession };
    await this.machine.execute({ type: 'Install', origin, policy, hostSignedIn, upgrade });
    if (origin === 'fresh' && hostSignedIn && !upgrade.eligible) {
      this.settings.reportError(new UnknownSession('before-the-lock'));
    }
  }

  private async launch(finding: Finding | null, requireActive: () => void): Promise<void> {
    const hostSignedIn = await this.hostSession.isSignedIn();
    const { status, order } = this.machine.state.ledger.session;
    if (!hostSignedIn && status !== 'signed-out') requireActive();
    const { policy } = this.settings;
    await this.machine.execute({ type: 'Launch', finding, policy, hostSignedIn });
    if (hostSignedIn && status === 'signed-out' && !order && !finding) {
      this.settings.reportError(new UnknownSession('unreported'));
    }
  }

  /** A host that cannot answer keeps nobody out, and is asked again at the next launch. */
  private async nameSession(): Promise<void> {
    if (!this.hostSession.account || !needsName(this.machine.state.ledger)) return;
    const id = await this.hostSession.account().catch((error: unknown) => {
      this.settings.reportError(toFault(error));
    });
    if (!id) return;
    const account = accountHash(this.journal.anchor, id);
    await this.machine.execute({ type: 'NameSession', account });
  }
}
