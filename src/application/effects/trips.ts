import { inject, injectable } from 'inversify';
import { absencesAt } from '../../domain/presence';
import { failure, type IntentResult } from '../api/result';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';

/** Keeps the host's one allowed trip open while a task that asked for it is running. */
@injectable()
export class Trips {
  private readonly tasks = new Set<object>();

  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Signals) private readonly signals: Signals,
  ) {}

  async allow(task: object, limitMs: number): Promise<IntentResult> {
    const { machine, presence } = this;
    // It must not excuse an absence that has already happened.
    if (presence.hasLeft || presence.now.unjudged.length > 0) return failure('not-active');
    if (machine.state.ledger.requests.tripLimitMs === null) this.tasks.clear();
    const result = await machine.execute({ type: 'AllowTrip', limitMs });
    if (!result.ok) return result;
    this.tasks.add(task);
    presence.expectTrip(limitMs);
    return result;
  }

  finish(task: object): void {
    if (!this.tasks.delete(task) || this.tasks.size > 0) return;
    this.presence.expectTrip(null);
    this.signals.wake.raise();
  }

  /** A picker often answers before the app is active again, and its trip still counts. */
  async run(): Promise<void> {
    if (this.tasks.size > 0 || this.machine.state.ledger.requests.tripLimitMs === null) return;
    const underWay = absencesAt(this.presence.now, null).some(({ onTrip }) => onTrip);
    if (!underWay) await this.machine.execute({ type: 'EndTrip' });
  }
}
