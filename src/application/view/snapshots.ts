import { toFault } from '../api/fault';
import type { Snapshot } from '../api/snapshot';
import { needs } from '../boundary/needs';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { Signals } from '../state/signals';
import { Projector } from './projector';

/** Keeps the current snapshot, and tells subscribers when it differs from the last. */
@needs(SETTINGS, Projector, Signals)
export class Snapshots {
  private latest: Snapshot;
  private fingerprint: string;
  private readonly subscriptions = new Set<{ listener: () => void }>();

  constructor(
    private readonly settings: Settings,
    private readonly projector: Projector,
    signals: Signals,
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
