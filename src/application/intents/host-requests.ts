import { inject, injectable } from 'inversify';
import type { ActionSource } from '../../domain/vocabulary';
import type { StepUpResult } from '../api/app-lock';
import { readStepUp, readWhenUnlocked, readWhileAway } from '../boundary/intent-arguments';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { HeldActions } from '../effects/held-actions';
import { StepUps } from '../effects/step-ups';
import { Trips } from '../effects/trips';
import { Taps } from './taps';

/** The requests that wait on the user. */
@injectable()
export class HostRequests {
  private tasksBegun = 0;

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Taps) private readonly taps: Taps,
    @inject(StepUps) private readonly stepUps: StepUps,
    @inject(HeldActions) private readonly heldActions: HeldActions,
    @inject(Trips) private readonly trips: Trips,
  ) {}

  async stepUp(reason: string, options: unknown): Promise<StepUpResult> {
    const request = readStepUp(reason, options, this.settings.policy);
    return new Promise((answer) => {
      void this.taps.inThisVisit({
        act: () => this.stepUps.begin(request, answer),
        end: ({ ok }) => {
          if (!ok) answer({ proved: false, outcome: 'refused' });
        },
      });
    });
  }

  async whenUnlocked(action: () => unknown, source?: ActionSource, options?: unknown) {
    return this.heldActions.hold(action, readWhenUnlocked(action, source, options));
  }

  /** The task runs whether or not a trip could be allowed: the worst case is a new proof. */
  async whileAway<Result>(task: () => Result, options: unknown): Promise<Awaited<Result>> {
    const { limitMs } = readWhileAway(task, options);
    const id = ++this.tasksBegun;
    await this.taps.inAnyVisit({ act: () => this.trips.allow(id, limitMs) });
    try {
      return await task();
    } finally {
      this.trips.finish(id);
    }
  }
}
