import { inject, injectable } from 'inversify';
import type { Command } from '../../domain/commands';
import {
  beginPrompt,
  beginTask,
  departAfterAll,
  departureOf,
  DOUBT_MS,
  endPrompt,
  endTask,
  excuse,
  forgetTrips,
  moveTo,
  NOT_YET_SEEN,
  restartAbsence,
  stayedActive,
  type Presence,
} from '../../domain/presence';
import type { AppState, Clock, Lifecycle } from '../../ports';
import { Fault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import { Signals } from './signals';
import { tryReadClock } from './stopwatch';

/**
 * Notes each lifecycle change the moment it happens, with its time, so that no absence is lost or
 * shortened however busy or broken the loop is.
 */
@injectable()
export class PresenceTracker {
  private presence = NOT_YET_SEEN;
  private unsubscribe: (() => void) | null = null;
  private cancelDoubt: (() => void) | null = null;

  constructor(
    @inject(PORTS.lifecycle) private readonly lifecycle: Lifecycle,
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Signals) private readonly signals: Signals,
  ) {}

  get now(): Presence {
    return this.presence;
  }

  /** The app is in the background, or has been and the rules have yet to hear of the return. */
  get hasLeft(): boolean {
    return departureOf(this.presence) !== null;
  }

  /** What to tell the rules, while `hasLeft`. */
  get leaving(): Command | null {
    const departure = departureOf(this.presence);
    return departure && { type: 'Leave', tripLimitMs: departure.tripLimitMs };
  }

  /** Active, and not by what may be a false report from a locked phone. */
  get userIsHere(): boolean {
    return this.presence.active && !this.presence.doubted;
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
    this.cancelDoubt?.();
    this.presence = { ...this.presence, active: false, doubted: null, tasks: [] };
  }

  /** A touch, or enough time, shows that the app really is active. */
  believe(): void {
    if (!this.presence.doubted) return;
    this.cancelDoubt?.();
    this.presence = { ...this.presence, doubted: null };
    this.signals.wake.raise();
  }

  beginTask(id: number, limitMs: number): void {
    this.presence = beginTask(this.presence, id, limitMs, tryReadClock(this.clock));
  }

  endTask(id: number): void {
    this.presence = endTask(this.presence, id);
  }

  forgetTrips(): void {
    this.presence = forgetTrips(this.presence);
  }

  /** For a prompt, opened at `began`, that was lost. */
  departedAfterAll(began: Presence): void {
    this.presence = departAfterAll(this.presence, began.activations);
  }

  /** For Android, whose prompt may pause the app. */
  beginPrompt(): void {
    this.presence = beginPrompt(this.presence);
  }

  endPrompt(): void {
    this.presence = endPrompt(this.presence, tryReadClock(this.clock));
  }

  /**
   * Notes the time of what may be a proof. If it is one, call what this returns: the first inactive
   * spell after `began` then counts only from that time.
   */
  noteProof(began = this.presence): () => void {
    const at = tryReadClock(this.clock);
    return () => (this.presence = excuse(this.presence, began.activations, at));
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
   * before acting on "not found": that throws unless the user was here throughout.
   */
  beginRead(): () => void {
    const before = this.presence;
    return () => {
      if (before.doubted || !stayedActive(before, this.presence)) throw new Fault('not-active');
    };
  }

  private note(state: AppState): void {
    const { doubted } = this.presence;
    this.presence = moveTo(this.presence, state, tryReadClock(this.clock));
    if (this.presence.doubted === doubted) return;
    this.cancelDoubt?.();
    try {
      this.cancelDoubt = doubted ? null : this.clock.schedule(DOUBT_MS, () => this.believe());
    } catch {
      // With no timer, the first touch ends the doubt.
    }
  }
}
