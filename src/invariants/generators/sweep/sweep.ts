import * as fc from 'fast-check';
import { isFollowed } from '../../checks/model';
import type { Run } from '../../runner/runner';
import { FAULTS, type FaultPlan, type Scenario } from '../../scenario';
import { leadUp, leavesItsOwnState, NO_FAULT, pointsAmong, withFault } from './fault-points';
import type { FaultPoint } from './fault-points';
import { dequeue, SweepGenerator } from './sweep-generator';

interface Thoroughness {
  /** Which fault points to run. Default: all. */
  readonly wanted?: (point: FaultPoint, index: number) => boolean;
  /** How many pairs of a first fault and a kind of second fault to sweep. */
  readonly recoveries: number;
}

const SECOND_FAULTS = ['kill-before', 'kill-after', 'fail-once', 'fail-for-good'] as const;

/** Injects every kind of fault at every port call of `scenario`, then a second in the recovery. */
export async function sweep(
  scenario: Scenario,
  run: Run,
  { wanted = () => true, recoveries }: Thoroughness,
) {
  const sitesUnder = async (plan: FaultPlan) =>
    (await run(withFault(scenario, plan))).faults.sitesPassed;
  const inject = (points: readonly FaultPoint[]) => injectAll(scenario, run, points.filter(wanted));

  const sites = await sitesUnder(NO_FAULT);
  const points = FAULTS.flatMap((fault) => pointsAmong(sites, fault));
  const faultPoints = await inject(points);

  const pairs = points
    .filter(leavesItsOwnState)
    .flatMap(({ plan }) => SECOND_FAULTS.map((fault) => ({ first: plan, fault })));
  const shuffled = fc.shuffledSubarray(pairs, { minLength: pairs.length });
  const [order = []] = fc.sample(shuffled, { seed: faultPoints, numRuns: 1 });
  let [recoveryPoints, swept] = [0, 0];
  for (const { first, fault } of order) {
    if (swept === recoveries) break;
    const second = pointsAmong(await sitesUnder({ ...first, next: NO_FAULT }), fault, first);
    recoveryPoints += await inject(second);
    if (second.length > 0) swept++;
  }
  return { faultPoints, recoveryPoints };
}

async function injectAll(scenario: Scenario, run: Run, points: FaultPoint[]): Promise<number> {
  const before = leadUp(scenario);
  const followed = points.filter(({ fault, site }) => isFollowed(fault, site.call));
  // Those that the model cannot follow go last, where they can share a harness.
  const queue = [...new Set([...followed, ...points])];
  let count = 0;
  // A scenario that keeps leaving its harness unfit for another point is not worth preparing again.
  let setbacks = 0;
  for (let point = queue[0]; point; point = queue[0]) {
    if (before && setbacks < 2) {
      const generator = new SweepGenerator(scenario, queue);
      await run({ ...scenario, steps: before }, generator);
      count += generator.injected;
      setbacks = generator.injected > 1 ? 0 : setbacks + 1;
    }
    if (queue[0] !== point) continue;
    const alone = withFault(scenario, point.plan);
    const steps = [...alone.steps, ...point.afterwards];
    const { injected, calledBrokenPort } = (await run({ ...alone, steps })).faults;
    if (injected.length === (point.plan.next ? 2 : 1)) count++;
    dequeue(queue, calledBrokenPort);
  }
  return count;
}
