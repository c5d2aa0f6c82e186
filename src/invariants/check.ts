import * as fc from 'fast-check';
import * as z from 'zod/mini';
import { readSettings } from '../application/boundary/arguments';
import { readOptions } from '../application/boundary/options';
import type { AppLockOptions } from '../index';
import { stories } from './arbitraries';
import { flows } from './flows';
import type { StorageAdapters } from './rig/storage';
import { rulesOf } from './model/rules';
import { runStory, type Outcome } from './run-story';
import { shrink } from './shrink';
import { STEP_KINDS, type Story } from './story';
import { sweep } from './sweep';
import type { Invariant } from './rig/violation';

export interface CheckSettings {
  /** The lock's options, or an arbitrary of them such as `policies()`. `onError` is not called. */
  readonly options?: AppLockOptions | fc.Arbitrary<AppLockOptions>;
  /** Default: the fake device's. */
  readonly storage?: StorageAdapters;
  /** How many random stories to play, or the stories themselves. Default 200. */
  readonly stories?: number | readonly Story[];
  /** Default `'flows'`. `'recovery'` also strikes the recovery from each fault, and takes minutes. */
  readonly sweep?: 'off' | 'flows' | 'recovery';
  /** Default: a new one each time. */
  readonly seed?: number;
}

export interface CheckReport {
  readonly seed: number;
  /** Random, given and swept. */
  readonly stories: number;
  /** Calls on the lock or the device. */
  readonly steps: number;
  /** Steps whose exact result the reference model predicted. */
  readonly modelledSteps: number;
  readonly faultPoints: number;
  readonly recoveryPoints: number;
}

/** Its message tells the shrunk story step by step. */
export class InvariantError extends Error {
  override readonly name = 'InvariantError';

  constructor(
    readonly invariant: Invariant,
    /** Plain data: pass it in `stories` to keep it as a regression test. */
    readonly story: Story,
    readonly seed: number,
    narrative: string,
  ) {
    super(`${narrative}\n\nTo replay, run the same check with { seed: ${seed} }.`);
  }
}

const opener = z.optional(z.custom((value) => typeof value === 'function'));
const SHAPE = {
  options: z.custom((value) => typeof value === 'object' && value !== null),
  storage: z.strictObject({ eventStore: opener, secrets: opener }),
  stories: z.union([
    z.int().check(z.gte(0)),
    z.array(
      z.looseObject({
        device: z.looseObject({}),
        options: z.looseObject({}),
        steps: z.array(z.looseObject({ do: z.enum(STEP_KINDS) })),
      }),
    ),
  ]),
  sweep: z.enum(['off', 'flows', 'recovery']),
  seed: z.int32(),
};
const EXPECTED = {
  options: 'app lock options, or an arbitrary of them',
  storage: '{ eventStore, secrets }, each optional and a function from a name to a store',
  stories: 'a whole number, or a list of stories',
  sweep: "'off', 'flows' or 'recovery'",
  seed: 'a 32-bit whole number',
};

/** Resolves if every invariant held, and otherwise rejects with an `InvariantError`. */
export async function checkInvariants(settings: CheckSettings = {}): Promise<CheckReport> {
  readSettings('checkInvariants', settings, SHAPE, EXPECTED);
  const { options = {}, storage, stories: wanted = 200, sweep: depth = 'flows' } = settings;
  const { seed = Math.floor(Math.random() * 2 ** 31) } = settings;
  const fixed = 'generate' in options ? null : options;
  if (fixed) readOptions(fixed);
  const count = typeof wanted === 'number' ? wanted : wanted.length;
  if (count === 0 && depth === 'off') throw new TypeError('checkInvariants: nothing to check.');

  const report = {
    seed,
    stories: 0,
    steps: 0,
    modelledSteps: 0,
    faultPoints: 0,
    recoveryPoints: 0,
  };
  const play = async (story: Story): Promise<Outcome> => {
    const outcome = await playOrExplain(story, storage, seed);
    report.stories++;
    report.steps += outcome.steps;
    report.modelledSteps += outcome.modelledSteps;
    return outcome;
  };

  for (const story of typeof wanted === 'number' ? draw(wanted, options, seed) : wanted) {
    await play(story);
  }
  for (const flow of depth === 'off' ? [] : flows(rulesOf(fixed ?? {}).maxAttempts)) {
    const thoroughness = { stride: 1, recoveries: depth === 'recovery' ? Infinity : 0 };
    const counts = await sweep(flow, { ...fixed, ...flow.options }, play, thoroughness);
    report.faultPoints += counts.faultPoints;
    report.recoveryPoints += counts.recoveryPoints;
  }
  return report;
}

export async function playOrExplain(
  story: Story,
  storage: StorageAdapters | undefined,
  seed: number,
): Promise<Outcome> {
  const outcome = await runStory(story, storage);
  if (!outcome.failure) return outcome;
  let { failure } = outcome;
  // Each try of a story that hangs would take the whole time limit.
  const smallest = outcome.hung
    ? story
    : await shrink(story, async (candidate) => {
        const again = (await runStory(candidate, storage)).failure;
        if (again?.invariant === failure.invariant) failure = again;
        return again === failure;
      });
  throw new InvariantError(failure.invariant, smallest, seed, failure.text);
}

const BATCH = 100;

/** One story in three overlaps its calls. Drawn in batches, so that memory stays flat. */
function* draw(count: number, options: CheckSettings['options'], seed: number): Generator<Story> {
  const inTurn = stories({ options });
  const mixed = fc.oneof(inTurn, inTurn, stories({ options, overlapping: true }));
  const seeds = fc.sample(fc.integer(), {
    seed,
    numRuns: Math.ceil(count / BATCH),
  });
  for (const [index, batchSeed] of seeds.entries()) {
    const numRuns = Math.min(BATCH, count - index * BATCH);
    yield* fc.sample(mixed, { seed: batchSeed, numRuns });
  }
}
