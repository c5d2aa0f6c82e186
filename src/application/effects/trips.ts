import { inject, injectable } from 'inversify';
import { isUnlocked } from '../../domain/aggregates/session';
import { absencesAt } from '../../domain/presence';
import { failure, OK, type IntentResult } from '../api/result';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Signals } from '../state/signals';

/** Expects trips while a task of the host's is running, and the app stays unlocked. */
@injectable()
export class Trips {
  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Cover) private readonly cover: Cover,
    @inject(Signals) private readonly signals: Signals,
  ) {
    signals.changed.listen(() => {
      if (!isUnlocked(machine.state.ledger.session)) presence.forgetTrips();
    });
  }

  /** A task can begin before the last one's trip has ended. It counts from the next absence on. */
  async allow(task: number, limitMs: number): Promise<IntentResult> {
    if (!this.cover.unlocked) return failure('wrong-screen');
    if (!this.presence.hasLeft) await this.machine.execute({ type: 'AllowTrip', limitMs });
    this.presence.beginTask(task, limitMs);
    return OK;
  }

  finish(task: number): void {
    if (!this.presence.now.tasks.some(({ id }) => id === task)) return;
    this.presence.endTask(task);
    this.signals.wake.raise();
  }

  /** Records that an announced trip was never made. */
  async run(): Promise<void> {
    const { now } = this.presence;
    if (now.tasks.length > 0 || this.machine.state.ledger.requests.tripLimitMs === null) return;
    const underWay = absencesAt(now, null).some(({ tripLimitMs }) => tripLimitMs !== undefined);
    if (!underWay) await this.machine.execute({ type: 'EndTrip' });
  }
}
