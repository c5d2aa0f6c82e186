import type { Clock } from '../../ports';
import type { Signals } from './signals';

/** One timer that wakes the loop, and is called off when the loop halts. */
export class Alarm {
  private cancel: (() => void) | null = null;

  constructor(
    private readonly clock: Clock,
    private readonly signals: Signals,
  ) {
    signals.halted.listen(() => this.set(null));
  }

  set(delayMs: number | null): void {
    this.cancel?.();
    this.cancel = null;
    if (delayMs === null) return;
    this.cancel = this.clock.schedule(delayMs, () => this.signals.wake.raise());
  }
}
