import { inject, injectable } from 'inversify';
import type { Clock } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Alarm } from '../state/alarm';
import { Machine } from '../state/machine';
import { Signals } from '../state/signals';

const TICK_MS = 1_000;

/**
 * Counts down the delay after a miss. Only the monotonic clock counts, and only in this process,
 * so a restart begins the wait again and the wall clock has no say.
 */
@injectable()
export class MissDelay {
  private startedAt: number | null = null;
  private waitedMs = 0;
  private readonly alarm: Alarm;

  constructor(
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(Machine) private readonly machine: Machine,
    @inject(Signals) signals: Signals,
  ) {
    this.alarm = new Alarm(clock, signals);
    signals.halted.listen(() => this.reset());
    signals.recorded.listen(({ type }) => {
      if (type === 'AttemptFailed' || type === 'AttemptInterrupted') this.reset();
    });
  }

  get remainingMs(): number {
    return Math.max(0, this.machine.state.ledger.attempts.delayMs - this.waitedMs);
  }

  async report(): Promise<void> {
    if (this.machine.state.ledger.attempts.delayMs === 0) return;
    const now = this.clock.monotonic();
    const waitedMs = now - (this.startedAt ??= now);
    await this.machine.execute({ type: 'NoteWaited', waitedMs });
    this.waitedMs = waitedMs;
  }

  run(): void {
    const { remainingMs } = this;
    this.alarm.set(remainingMs > 0 ? remainingMs % TICK_MS || TICK_MS : null);
  }

  private reset(): void {
    this.startedAt = null;
    this.waitedMs = 0;
  }
}
