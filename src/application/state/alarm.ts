import type { Clock } from '../../ports';
import type { Signals } from './signals';

/** One timer that wakes the loop, and is called off when the loop halts. */
export class Alarm {
  private timer: { readonly delayMs: number; readonly cancel: () => void } | null = null;
  private due = false;

  constructor(
    private readonly clock: Clock,
    private readonly signals: Signals,
  ) {
    signals.halted.listen(() => this.set(null));
  }

  get rang(): boolean {
    return this.due;
  }

  set(delayMs: number | null): void {
    this.timer?.cancel();
    this.timer = null;
    this.due = false;
    if (delayMs === null) return;
    const cancel = this.clock.schedule(delayMs, () => {
      this.due = true;
      this.signals.changed.raise();
      this.signals.wake.raise();
    });
    this.timer = { delayMs, cancel };
  }

  /** Like `set`, but one that is already counting this delay goes on. */
  ensure(delayMs: number | null): void {
    if (delayMs !== this.timer?.delayMs) this.set(delayMs);
  }
}
