import { inject, injectable } from 'inversify';
import { elapsedBetween, longerOf, type Reading } from '../../domain/elapsed';
import type { Clock } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Alarm } from './alarm';
import { Machine } from './machine';
import { Signals } from './signals';
import { readClock, tryReadClock } from './stopwatch';

/** Measures the time since the user last did something in the open app. */
@injectable()
export class IdleTimer {
  private lastActivity: Reading | null = null;
  private readonly alarm: Alarm;

  constructor(
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Machine) private readonly machine: Machine,
    @inject(Signals) private readonly signals: Signals,
  ) {
    this.alarm = new Alarm(clock, signals);
    signals.recorded.listen(({ type }) => {
      if (type === 'SignedIn' || type === 'Unlocked' || type === 'Resumed')
        this.lastActivity = null;
    });
  }

  /** The timeout has passed, whether or not the rules have heard. */
  get overdue(): boolean {
    const limitMs = this.limitMs();
    if (limitMs === null || !this.lastActivity) return false;
    const now = tryReadClock(this.clock);
    return now ? longerOf(this.idleAt(now)) >= limitMs : this.alarm.rang;
  }

  /** A touch that comes after the deadline, ahead of a late timer, does not undo the timeout. */
  noteActivity(): void {
    if (this.overdue) {
      this.signals.changed.raise();
      this.signals.wake.raise();
    } else if (this.limitMs() !== null) {
      this.lastActivity = tryReadClock(this.clock) ?? this.lastActivity;
    }
  }

  async report(): Promise<void> {
    if (this.limitMs() === null) return;
    await this.machine.execute({
      type: 'NoteIdle',
      idle: this.idleAt(readClock(this.clock)),
    });
  }

  run(): void {
    const limitMs = this.limitMs();
    if (limitMs === null) return this.alarm.set(null);
    this.alarm.set(Math.max(0, limitMs - longerOf(this.idleAt(readClock(this.clock)))));
  }

  private limitMs(): number | null {
    const { session, policy } = this.machine.state.ledger;
    return session.status === 'open' ? policy.idleTimeoutMs : null;
  }

  private idleAt(now: Reading) {
    return elapsedBetween((this.lastActivity ??= now), now);
  }
}
