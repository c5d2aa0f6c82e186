import * as fc from 'fast-check';
import type { Scenario } from '../../scenario';
import { stories, type StoryConstraints } from './arbitraries';

const BATCH = 100;

/** One scenario in three overlaps its calls. Drawn in batches, so that memory stays flat. */
export function* draw(
  count: number,
  options: StoryConstraints['options'],
  seed: number,
): Generator<Scenario> {
  const inTurn = stories({ options });
  const mixed = fc.oneof(inTurn, inTurn, stories({ options, overlapping: true }));
  const seeds = fc.sample(fc.integer(), { seed, numRuns: Math.ceil(count / BATCH) });
  for (const [index, batchSeed] of seeds.entries()) {
    const numRuns = Math.min(BATCH, count - index * BATCH);
    yield* fc.sample(mixed, { seed: batchSeed, numRuns });
  }
}
