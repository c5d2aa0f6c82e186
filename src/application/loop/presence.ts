import type { Elapsed } from '../../domain/elapsed';
import type { AppState } from '../../ports';
import type { GuardedPorts } from '../boundary/guard-ports';
import { Fault } from '../api/fault';
import type { Signals } from './signals';
import { elapsedBetween, tryReadClock, type Reading } from './stopwatch';

/**
 * Notes each lifecycle change the moment it happens, with its time, so that no absence is lost or
 * shortened however busy or broken the loop is.
 */
export class Presence {
  active = false;
  /** Times the app has become active. */
  activations = 0;
  /** Times the app has gone to the background. */
  departures = 0;
  /** The absence that has not ended yet. */
  private current: { since: Reading | null } | null = null;
  /** Absences that have ended but have not been judged, oldest first; null if untimed. */
  readonly unjudged: (Elapsed | null)[] = [];
  private unsubscribe: (() => void) | null = null;

  constructor(
    private readonly ports: GuardedPorts,
    private readonly signals: Signals,
  ) {}

  get away(): boolean {
    return this.current !== null;
  }

  /** The app is in the background, or has been and the rules have yet to hear of the return. */
  get absent(): boolean {
    return this.away || this.unjudged.length > 0;
  }

  watch(): void {
    if (this.unsubscribe) return;
    this.note(this.ports.lifecycle.current());
    this.unsubscribe = this.ports.lifecycle.subscribe((state) => {
      this.note(state);
      this.signals.changed.raise();
      this.signals.wake.raise();
    });
  }

  unwatch(): void {
    this.unsubscribe?.();
    this.unsubscribe = null;
    this.active = false;
  }

  /** Time away before a sign-in, fetching a code from another app say, is not held against it. */
  restartAbsence(): void {
    this.unjudged.length = 0;
    if (this.current) this.current = { since: tryReadClock(this.ports.clock) };
  }

  /** Returns a test of whether the app has been active without a break since this call. */
  activeFromNow(): () => boolean {
    const { active, activations } = this;
    return () => active && this.active && activations === this.activations;
  }

  /** Returns a check to run before acting on a "not found" that was read after this call. */
  notFoundCheck(): () => void {
    const stayedActive = this.activeFromNow();
    return () => {
      if (!stayedActive()) throw new Fault('not-active');
    };
  }

  private note(state: AppState): void {
    if (state === 'background' && !this.current) {
      this.departures++;
      this.current = { since: tryReadClock(this.ports.clock) };
    }
    if (state === 'active' && this.current) {
      const { since } = this.current;
      const now = tryReadClock(this.ports.clock);
      this.unjudged.push(since && now && elapsedBetween(since, now));
      this.current = null;
    }
    if (state === 'active' && !this.active) this.activations++;
    this.active = state === 'active';
  }
}
