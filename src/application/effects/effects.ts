import { needs } from '../boundary/needs';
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

/**
 * The order in which effects have their say. Each compares the state with the world and closes the
 * gap, rather than react to an event. So one that a crash cut short is due again at the next start.
 */
@needs(
  HostSignOut,
  HeldActions,
  StepUps,
  Trips,
  Eraser,
  VaultMaker,
  Pruner,
  IdleTimer,
  MissDelay,
  Prompter,
)
export class Effects {
  constructor(
    private readonly hostSignOut: HostSignOut,
    private readonly heldActions: HeldActions,
    private readonly stepUps: StepUps,
    private readonly trips: Trips,
    private readonly eraser: Eraser,
    private readonly vaultMaker: VaultMaker,
    private readonly pruner: Pruner,
    private readonly idleTimer: IdleTimer,
    private readonly missDelay: MissDelay,
    private readonly prompter: Prompter,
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
    await this.pruner.run();
    this.idleTimer.run();
    this.missDelay.run();
    await this.prompter.run();
  }
}
