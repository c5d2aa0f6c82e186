import { isFollowed } from '../../checks/model';
import type { Harness } from '../../harness/harness';
import type { State } from '../../model/state';
import type { CommandGenerator } from '../../runner/runner';
import { arm, regain, type Command, type Scenario } from '../../scenario';
import { leadUp, underFault, type FaultPoint } from './fault-points';

/** Keeps a failing scenario short enough to shrink. */
const MOST_POINTS = 40;

/**
 * Injects at one fault point after another in the same harness, for as long as the owner's way back
 * in leads to where the faults begin. Setting a harness up costs more than most scenarios do.
 */
export class SweepGenerator implements CommandGenerator {
  injected = 0;
  private current: readonly Command[] = [];
  private following = true;
  private script: Generator<readonly Command[], null> | null = null;

  /** Takes from `queue` each point that it deals with. */
  constructor(
    private readonly scenario: Scenario,
    private readonly queue: FaultPoint[],
  ) {}

  next(state: State | null, harness: Harness): readonly Command[] | null {
    this.following = state !== null;
    return (this.script ??= this.injectInTurn(harness)).next().value;
  }

  shortcut(): readonly Command[] {
    return [...(leadUp(this.scenario) ?? []), ...this.current];
  }

  private *injectInTurn(harness: Harness): Generator<readonly Command[], null> {
    const { scenario, queue } = this;
    const { faults } = harness;
    const situation = () => JSON.stringify([harness.snapshot, harness.options]);
    const [start, method] = [situation(), harness.snapshot.method ?? 'pin'];

    for (let count = 0, point = queue[0]; point && count < MOST_POINTS; count++, point = queue[0]) {
      if (count > 0) {
        if (!this.following && isFollowed(point.fault, point.site.call)) break;
        yield [regain(method), ...(leadUp(scenario) ?? [])];
        if (situation() !== start) break;
      }
      const expected = faults.injected.length + (point.plan.next ? 2 : 1);
      yield (this.current = [
        arm(point.plan),
        ...underFault(scenario, point.plan),
        ...point.afterwards,
      ]);
      const hit = faults.injected[expected - 1]?.call === point.site.call;
      // Its history has made this harness differ unseen, so the point gets a new one.
      if (!hit && count > 0) break;
      if (hit) this.injected++;
      dequeue(queue, faults.calledBrokenPort);
    }
    return null;
  }
}

/** Drops the first point. A port that failed for good and was not called again also failed once. */
export function dequeue(queue: FaultPoint[], calledBrokenPort: boolean): void {
  const done = queue.shift();
  if (done?.fault !== 'fail-for-good' || calledBrokenPort) return;
  const twin = queue.findIndex(({ fault, site }) => fault === 'fail-once' && site === done.site);
  if (twin >= 0) queue.splice(twin, 1);
}
