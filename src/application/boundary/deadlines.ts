import { inject, injectable } from 'inversify';
import type { Clock } from '../../ports';
import { Overdue } from '../api/fault';
import { nextTask } from './next-task';
import type { Settings } from './options';
import { PORTS, SETTINGS } from './tokens';

/** A suspended app wakes to its timers first. The last stretch lets the answer arrive after them. */
const LAST_STRETCH_MS = 1_000;

interface Call {
  readonly startedAt: number | null;
  readonly giveUp: () => void;
  cancel?: () => void;
}

/**
 * Stops waiting for a port that does not answer. Only a call that outlasts the current task gets a
 * timer, so a fake clock that leaps ahead cannot expire one that was about to answer.
 */
@injectable()
export class Deadlines {
  private readonly untimed = new Set<Call>();
  private timingSoon = false;

  constructor(
    @inject(PORTS.clock) private readonly clock: Clock,
    @inject(SETTINGS) private readonly settings: Settings,
  ) {}

  limit<Answer>(work: Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const call: Call = { startedAt: this.now(), giveUp: () => reject(new Overdue()) };
      const finish =
        <Value>(settle: (value: Value) => void) =>
        (value: Value) => {
          this.untimed.delete(call);
          settle(value);
          call.cancel?.();
        };
      this.untimed.add(call);
      work.then(finish(resolve), finish(reject));
      if (!this.timingSoon) void this.startTimers();
    });
  }

  private async startTimers(): Promise<void> {
    this.timingSoon = true;
    await nextTask();
    this.timingSoon = false;
    for (const call of this.untimed) {
      const now = this.now();
      const waitedMs = now === null ? 0 : now - (call.startedAt ?? now);
      this.countDown(call, this.settings.portTimeoutMs - waitedMs);
    }
    this.untimed.clear();
  }

  private countDown(call: Call, remainingMs: number): void {
    if (remainingMs <= 0) return call.giveUp();
    const stretchMs = remainingMs > LAST_STRETCH_MS ? remainingMs - LAST_STRETCH_MS : remainingMs;
    try {
      call.cancel = this.clock.schedule(stretchMs, () =>
        this.countDown(call, remainingMs - stretchMs),
      );
    } catch {
      // A broken clock must not stop the host from being signed out. Its other users report it.
    }
  }

  private now(): number | null {
    try {
      return this.clock.monotonic();
    } catch {
      return null;
    }
  }
}
