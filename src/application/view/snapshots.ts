import type { Settings } from '../boundary/options';
import { toFault } from '../api/fault';
import type { Machine } from '../loop/machine';
import type { Presence } from '../loop/presence';
import type { Signals } from '../loop/signals';
import type { Status } from '../loop/status';
import type { Surroundings } from '../loop/surroundings';
import type { Snapshot } from '../api/snapshot';
import { project } from './projection';

/** Keeps the current snapshot, and tells subscribers when it differs from the last. */
export class Snapshots {
  current: Snapshot;
  private fingerprint: string;
  private readonly subscriptions = new Set<{ listener: () => void }>();

  constructor(
    private readonly settings: Settings,
    private readonly machine: Machine,
    private readonly status: Status,
    private readonly presence: Presence,
    private readonly surroundings: Surroundings,
    signals: Signals,
  ) {
    this.current = this.take(false);
    this.fingerprint = JSON.stringify(this.current);
    signals.changed.listen(() => this.refresh());
  }

  subscribe(listener: () => void): () => void {
    const subscription = { listener };
    this.subscriptions.add(subscription);
    return () => void this.subscriptions.delete(subscription);
  }

  private refresh(): void {
    const next = this.take(this.current.contentMounted);
    const fingerprint = JSON.stringify(next);
    if (fingerprint === this.fingerprint) return;
    this.current = next;
    this.fingerprint = fingerprint;
    for (const subscription of [...this.subscriptions]) {
      try {
        if (this.subscriptions.has(subscription)) subscription.listener();
      } catch (error) {
        this.settings.report(toFault(error));
      }
    }
  }

  private take(wasMounted: boolean): Snapshot {
    return project({
      state: this.machine.state,
      status: this.status,
      policy: this.settings.policy,
      device: this.surroundings.device,
      active: this.presence.active,
      absent: this.presence.absent,
      wasMounted,
    });
  }
}
