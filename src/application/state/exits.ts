import { inject, injectable } from 'inversify';
import type { Command } from '../../domain/commands';
import { strictestOf, withdrawalFor, type Exit } from '../../domain/overtaking';
import type { SignOutTerms } from '../../domain/rules/signing';
import { Machine } from './machine';
import { PresenceTracker } from './presence-tracker';
import { Signals } from './signals';

export type Closing = Extract<Command, { type: 'SignOut' | 'LockNow' }>;

/** The cancels, locks, sign-outs and stops that have been asked for and not yet carried out. */
@injectable()
export class Exits {
  private readonly inQueue: Exit[] = [];
  private readonly postponed = new Map<Closing['type'], Closing>();

  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Signals) private readonly signals: Signals,
  ) {}

  get queued(): readonly Exit[] {
    return this.inQueue;
  }

  /** The strictest of the sign-outs that wait for storage. */
  get postponedSignOut(): SignOutTerms | null {
    const command = this.postponed.get('SignOut');
    return command?.type === 'SignOut' ? command : null;
  }

  /** Call what this returns when the exit's turn ends. */
  announce(exit: Exit): () => void {
    this.inQueue.push(exit);
    this.signals.changed.raise();
    return () => void this.inQueue.splice(this.inQueue.indexOf(exit), 1);
  }

  /** Keeps what was asked for during a fault, to be recorded before the app shows again. */
  postpone(command: Closing): void {
    const earlier = this.postponed.get(command.type);
    const both = earlier?.type === 'SignOut' && command.type === 'SignOut';
    this.postponed.delete(command.type);
    this.postponed.set(
      command.type,
      both ? { ...command, ...strictestOf(earlier, command) } : command,
    );
  }

  async recordPostponed(): Promise<void> {
    // A request that is made stricter meanwhile takes a new place at the end, and is reached again.
    for (const command of this.postponed.values()) {
      await this.machine.execute(command);
      if (this.postponed.get(command.type) === command) this.postponed.delete(command.type);
    }
  }

  /** Slow work calls this before it reports, so that the rules know what has overtaken it. */
  async overtakeSlowWork(): Promise<void> {
    const by = withdrawalFor(this.inQueue);
    if (by) await this.machine.execute({ type: 'Withdraw', by });
    if (this.presence.leaving) await this.machine.execute(this.presence.leaving);
  }
}
