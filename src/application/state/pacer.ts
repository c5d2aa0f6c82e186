import { inject, injectable } from 'inversify';
import type { Lifecycle } from '../../ports';
import { nextTask, ONLY_FAKE_TASKS } from '../boundary/next-task';
import { PORTS } from '../boundary/tokens';
import { Signals } from './signals';

/** Breaks up long computations, so that touches and frames get their turn on the thread. */
@injectable()
export class Pacer {
  private readonly resting = new Set<() => void>();

  constructor(
    @inject(PORTS.lifecycle) private readonly lifecycle: Lifecycle,
    @inject(Signals) signals: Signals,
  ) {
    signals.wake.listen(() => {
      for (const resume of this.resting) if (!this.canRest()) resume();
    });
  }

  /** Returns to the task queue once. */
  readonly rest = (): Promise<void> =>
    new Promise((resolve) => {
      if (!this.canRest()) return resolve();
      const resume = () => {
        this.resting.delete(resume);
        resolve();
      };
      this.resting.add(resume);
      // An engine that had no timers at load cannot rest, and must not hang.
      void nextTask().then(resume, resume);
    });

  /** Android runs no timer in the background, where a rest would last until the user came back. */
  private canRest(): boolean {
    try {
      return !ONLY_FAKE_TASKS && this.lifecycle.current() !== 'background';
    } catch {
      return false;
    }
  }
}
