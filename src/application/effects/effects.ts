import { inject, injectable } from 'inversify';
import { IdleTimer } from '../state/idle-timer';
import { Eraser } from './eraser';
import { HeldActions } from './held-actions';
import { HostSignOut } from './host-sign-out';
import { MissDelay } from './miss-delay';
import { Prompter } from './prompter';
import { Pruner } from './pruner';
import { StepUps } from './step-ups';
import { Trips } from './trips';
import { VaultMaker } from './vault-maker';
import { VaultWrites } from './vault-writes';

/**
 * The order in which effects have their say. Each compares the state with the world and closes the
 * gap, rather than react to an event. So one that a crash cut short is due again at the next start.
 */
@injectable()
export class Effects {
  constructor(
    @inject(HostSignOut) private readonly hostSignOut: HostSignOut,
    @inject(HeldActions) private readonly heldActions: HeldActions,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(Trips) private readonly trips: Trips,
    @inject(Eraser) private readonly eraser: Eraser,
    @inject(VaultMaker) private readonly vaultMaker: VaultMaker,
    @inject(VaultWrites) private readonly vaultWrites: VaultWrites,
    @inject(Pruner) private readonly pruner: Pruner,
    @inject(IdleTimer) private readonly idleTimer: IdleTimer,
    @inject(MissDelay) private readonly missDelay: MissDelay,
    @inject(Prompter) private readonly prompter: Prompter,
  ) {}

  /** Tells the rules what has come back since the last turn. */
  async report(): Promise<void> {
    await this.idleTimer.report();
    await this.prompter.report();
    await this.hostSignOut.report();
    await this.missDelay.report();
  }

  async run(): Promise<void> {
    this.hostSignOut.run();
    await this.heldActions.run();
    await this.stepUps.run();
    await this.trips.run();
    await this.eraser.run();
    await this.vaultMaker.run();
    await this.vaultWrites.run();
    await this.pruner.run();
    this.idleTimer.run();
    this.missDelay.run();
    await this.prompter.run();
  }
}
