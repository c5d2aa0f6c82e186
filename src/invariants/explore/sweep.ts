import * as fc from 'fast-check';
import type { AppLockOptions } from '../../index';
import type { Play } from '../play/outcome';
import { isFollowed } from '../play/referee';
import { FAULTS, type Story, type Trap } from '../story';
import { kindOf, leavesItsOwnState, pointsAmong, type Point } from './fault-points';
import type { Flow } from './flow';
import { strikeOff, Striker, struckBy } from './striker';

export interface SweepCounts {
  /** Faults that struck a flow. */
  faultPoints: number;
  /** Second faults that struck after a first one: in the recovery, or in the rest of the flow. */
  recoveryPoints: number;
}

export interface Thoroughness {
  /** One fault point in this many is played. */
  readonly stride: number;
  /** How many pairs of a first fault and a kind of second fault to sweep. */
  readonly recoveries: number;
  /** If given, only a point of a kind that is not in it is played, and its kind is added. */
  readonly kindsMet?: Set<string>;
}

const SECOND_FAULTS = ['kill-before', 'kill-after', 'fail-once', 'fail-for-good'] as const;
/** Never strikes, and so lists the calls that there are. */
const SCOUT: Trap = { fault: 'fail-once', call: Number.MAX_SAFE_INTEGER };

export function storyOf(flow: Flow, options: AppLockOptions, trap: Trap): Story {
  const { device = {}, before } = flow;
  const steps = struckBy(trap, flow);
  return before
    ? { device, options, steps: [...before, { do: 'arm', trap }, ...steps] }
    : { device, options, trap, steps };
}

/** Strikes every port call of `flow` with every kind of fault, and then every call of the recovery. */
export async function sweep(
  flow: Flow,
  options: AppLockOptions,
  play: Play,
  { stride, recoveries, kindsMet }: Thoroughness,
): Promise<SweepCounts> {
  const scout = async (trap: Trap) => (await play(storyOf(flow, options, trap))).spared;
  const strike = (points: readonly Point[]) =>
    strikeAll(
      flow,
      options,
      play,
      points.filter((_, index) => index % stride === 0),
    );

  const calls = await scout(SCOUT);
  const points = FAULTS.flatMap((fault) => pointsAmong(calls, fault));
  const faultPoints = await strike(
    kindsMet ? points.filter((point) => isNew(point, kindsMet)) : points,
  );

  const pairs = points
    .filter(leavesItsOwnState)
    .flatMap(({ trap }) => SECOND_FAULTS.map((fault) => ({ first: trap, fault })));
  const shuffled = fc.shuffledSubarray(pairs, { minLength: pairs.length });
  const [order = []] = fc.sample(shuffled, { seed: faultPoints, numRuns: 1 });
  let [recoveryPoints, swept] = [0, 0];
  for (const { first, fault } of order) {
    if (swept === recoveries) break;
    const second = pointsAmong(await scout({ ...first, next: SCOUT }), fault, first);
    recoveryPoints += await strike(second);
    if (second.length > 0) swept++;
  }
  return { faultPoints, recoveryPoints };
}

function isNew(point: Point, kindsMet: Set<string>): boolean {
  return kindsMet.size < kindsMet.add(kindOf(point)).size;
}

async function strikeAll(
  flow: Flow,
  options: AppLockOptions,
  play: Play,
  points: Point[],
): Promise<number> {
  const { device = {}, before } = flow;
  const followed = points.filter(({ fault, met }) => isFollowed(fault, met.call));
  // Those that the model cannot follow go last, where they can share a phone.
  const queue = [...new Set([...followed, ...points])];
  let struck = 0;
  // A flow that keeps leaving its phone unfit for another point is not worth preparing again.
  let setbacks = 0;
  for (let point = queue[0]; point; point = queue[0]) {
    if (before && setbacks < 2) {
      const striker = new Striker(flow, queue);
      await play({ device, options, steps: before }, striker);
      struck += striker.struck;
      setbacks = striker.struck > 1 ? 0 : setbacks + 1;
    }
    if (queue[0] !== point) continue;
    const story = storyOf(flow, options, point.trap);
    const steps = [...story.steps, ...point.afterwards];
    const { strikes, calledBrokenPort } = await play({ ...story, steps });
    if (strikes.length === (point.trap.next ? 2 : 1)) struck++;
    strikeOff(queue, calledBrokenPort);
  }
  return struck;
}
