import { inject, injectable } from 'inversify';
import type { GuardedPorts } from '../boundary/guard-ports';
import type { Settings } from '../boundary/options';
import { Journal } from '../storage/journal';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Snapshots } from '../view/snapshots';
import { Machine } from './machine';
import { Mailbox } from './mailbox';
import { Presence } from './presence';
import { Signals } from './signals';
import { Status } from './status';
import { Surroundings } from './surroundings';

/** The parts of one running lock that the loop, the effects and the intents all share. */
@injectable()
export class Runtime {
  readonly signals = new Signals();
  readonly status = new Status();
  readonly mailbox = new Mailbox();
  readonly machine: Machine;
  readonly presence: Presence;
  readonly surroundings: Surroundings;
  readonly snapshots: Snapshots;

  constructor(
    @inject(PORTS) readonly ports: GuardedPorts,
    @inject(SETTINGS) readonly settings: Settings,
    @inject(Journal) readonly journal: Journal,
  ) {
    const { signals, status } = this;
    const machine = (this.machine = new Machine(journal, signals));
    const presence = (this.presence = new Presence(ports, signals));
    const surroundings = new Surroundings(ports, machine, presence, status, signals);
    this.surroundings = surroundings;
    this.snapshots = new Snapshots(settings, machine, status, presence, surroundings, signals);
  }
}
