import {
  hasLeft,
  moveTo,
  NOT_YET_SEEN,
  restartAbsence,
  stayedActive,
  type Presence,
} from '../../domain/presence';
import type { AppState, Clock, Lifecycle } from '../../ports';
import { Fault } from '../api/fault';
import { needs } from '../boundary/needs';
import { PORTS } from '../boundary/tokens';
import { Signals } from './signals';
import { tryReadClock } from './stopwatch';

/**
 * Notes each lifecycle change the moment it happens, with its time, so that no absence is lost or
 * shortened however busy or broken the loop is.
 */
@needs(PORTS.lifecycle, PORTS.clock, Signals)
export class PresenceTracker {
  private presence = NOT_YET_SEEN;
  private unsubscribe: (() => void) | null = null;

  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly clock: Clock,
    private readonly signals: Signals,
  ) {}

  get now(): Presence {
    return this.presence;
  }

  get hasLeft(): boolean {
    return hasLeft(this.presence);
  }

  watch(): void {
    if (this.unsubscribe) return;
    this.note(this.lifecycle.current());
    this.unsubscribe = this.lifecycle.subscribe((state) => {
      this.note(state);
      this.signals.changed.raise();
      this.signals.wake.raise();
    });
  }

  unwatch(): void {
    this.unsubscribe?.();
    this.unsubscribe = null;
    this.presence = { ...this.presence, active: false };
  }

  restartAbsence(): void {
    this.presence = restartAbsence(this.presence, tryReadClock(this.clock));
  }

  markOldestJudged(): void {
    this.presence = { ...this.presence, unjudged: this.presence.unjudged.slice(1) };
    this.signals.changed.raise();
  }

  /**
   * A locked phone can make stored data look missing. Call this before a read, and what it returns
   * before acting on "not found": that throws unless the app stayed active in between.
   */
  beginRead(): () => void {
    const before = this.presence;
    return () => {
      if (!stayedActive(before, this.presence)) throw new Fault('not-active');
    };
  }

  private note(state: AppState): void {
    this.presence = moveTo(this.presence, state, tryReadClock(this.clock));
  }
}
