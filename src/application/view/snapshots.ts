import { inject, injectable } from 'inversify';
import { toFault } from '../api/fault';
import type { Snapshot } from '../api/snapshot';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { Signals } from '../state/signals';
import { Projector } from './projector';

/** Keeps the current snapshot, and tells subscribers when it differs from the last. */
@injectable()
export class Snapshots {
  private latest: Snapshot;
  private fingerprint: string;
  private readonly subscriptions = new Set<{ listener: () => void }>();

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Projector) private readonly projector: Projector,
    @inject(Signals) signals: Signals,
  ) {
    this.latest = projector.project(false);
    this.fingerprint = JSON.stringify(this.latest);
    signals.changed.listen(() => this.refresh());
  }

  get current(): Snapshot {
    return this.latest;
  }

  subscribe(listener: () => void): () => void {
    const subscription = { listener };
    this.subscriptions.add(subscription);
    return () => void this.subscriptions.delete(subscription);
  }

  private refresh(): void {
    const next = this.projector.project(this.latest.contentMounted);
    const fingerprint = JSON.stringify(next);
    if (fingerprint === this.fingerprint) return;
    this.latest = next;
    this.fingerprint = fingerprint;
    for (const subscription of [...this.subscriptions]) {
      try {
        if (this.subscriptions.has(subscription)) subscription.listener();
      } catch (error) {
        this.settings.reportError(toFault(error));
      }
    }
  }
}
