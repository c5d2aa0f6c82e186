import type * as fc from 'fast-check';
import * as z from 'zod/mini';
import type { AppLockOptions } from '../index';
import { readOptions, readSettings } from '../internal';
import type { Invariant } from './checks';
import { draw } from './generators/random/arbitraries';
import { firstOfEachKind } from './generators/sweep/fault-points';
import { KEY_SCENARIOS } from './generators/sweep/key-scenarios';
import { sweepScenarios } from './generators/sweep/scenarios';
import { sweep } from './generators/sweep/sweep';
import { walkScenarios } from './generators/walk/scenarios';
import { walk } from './generators/walk/walk';
import type { StorageAdapters } from './harness/storage';
import { rulesOf } from './model/rules';
import { Tally, type CheckReport } from './report';
import { runScenario, type CommandGenerator, type Outcome, type Run } from './runner/runner';
import { shrink } from './runner/shrink';
import { COMMAND_KINDS, type Scenario, type Story } from './scenario';

export interface CheckSettings {
  /**
   * The lock's options; `onError` is not called. An arbitrary, such as `policies()`, is drawn from for
   * each random story and app update, and the walk and the sweep then use the defaults.
   */
  readonly options?: AppLockOptions | fc.Arbitrary<AppLockOptions>;
  /** Each story gets storage of its own. Default: the fake device's. */
  readonly storage?: StorageAdapters;
  /** How many random stories to run, or the stories themselves, which run first. Default 30. */
  readonly stories?: number | readonly Story[];
  /**
   * Default `'kinds'`: each fault at each kind of port call. `'flows'` injects at every call of
   * each built-in story, and `'recovery'` also in each recovery, which takes many minutes.
   */
  readonly sweep?: 'off' | 'kinds' | 'flows' | 'recovery';
  /** Whether to take every transition of the screens. Default: yes, unless `sweep` is `'off'`. */
  readonly walk?: boolean;
  /** The same seed and settings run the same random stories. Default: a new one each time. */
  readonly seed?: number;
}

/** Its message tells the shrunk story step by step. */
export class InvariantError extends Error {
  override readonly name = 'InvariantError';

  constructor(
    readonly invariant: Invariant,
    /** Plain data: pass it in `stories` to keep it as a regression test. */
    readonly story: Story,
    readonly seed: number,
    description: string,
  ) {
    super(`${description}\n\nTo replay, run the same check with { seed: ${seed} }.`);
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
        steps: z.array(z.looseObject({ do: z.enum(COMMAND_KINDS) })),
      }),
    ),
  ]),
  sweep: z.enum(['off', 'kinds', 'flows', 'recovery']),
  walk: z.boolean(),
  seed: z.int32(),
};
const EXPECTED = {
  options: 'app lock options, or an arbitrary of them',
  storage: '{ eventStore, secrets }, each optional and a function from a name to a store',
  stories: 'a whole number, or a list of stories',
  sweep: "'off', 'kinds', 'flows' or 'recovery'",
  walk: 'true or false',
  seed: 'a 32-bit whole number',
};

/** Resolves if every invariant held, and otherwise rejects with an `InvariantError`. */
export async function checkInvariants(settings: CheckSettings = {}): Promise<CheckReport> {
  readSettings('checkInvariants', settings, SHAPE, EXPECTED);
  const { options = {}, storage, stories: wanted = 30, sweep: depth = 'kinds' } = settings;
  const { walk: walks = depth !== 'off', seed = Math.floor(Math.random() * 2 ** 31) } = settings;
  const fixed = 'generate' in options ? {} : options;
  readOptions(fixed);
  const [given, count] = typeof wanted === 'number' ? [[], wanted] : [wanted, 0];
  if (given.length + count === 0 && depth === 'off' && !walks) {
    throw new TypeError('checkInvariants: nothing to check.');
  }

  const tally = new Tally();
  const run: Run = async (scenario, generator) => {
    const outcome = await runOrThrow(scenario, storage, seed, generator);
    tally.add(outcome);
    return outcome;
  };

  for (const scenario of given) await run(scenario);
  if (walks) tally.walked = await walk(walkScenarios(fixed), run);
  for (const scenario of draw(count, options, seed)) await run(scenario);
  const { maxAttempts, vault, biometrics, backupPin } = rulesOf(fixed);
  const usesKeys = 'generate' in options || vault === true || biometrics === 'current' || backupPin;
  const swept = Object.values({
    ...sweepScenarios(maxAttempts),
    ...(usesKeys ? KEY_SCENARIOS : {}),
  });
  const thoroughness = {
    wanted: depth === 'kinds' ? firstOfEachKind() : undefined,
    recoveries: depth === 'recovery' ? Infinity : 0,
  };
  for (const scenario of depth === 'off' ? [] : swept) {
    const hosted = { ...scenario, options: { ...fixed, ...scenario.options } };
    const counts = await sweep(hosted, run, thoroughness);
    tally.counts.faultPoints += counts.faultPoints;
    tally.counts.recoveryPoints += counts.recoveryPoints;
  }
  return tally.report(seed);
}

export async function runOrThrow(
  scenario: Scenario,
  storage: StorageAdapters | undefined,
  seed: number,
  generator?: CommandGenerator,
): Promise<Outcome> {
  const outcome = await runScenario(scenario, storage, generator);
  if (!outcome.failure) return outcome;
  let { failure, scenario: smallest } = outcome;
  const stillFails = async (candidate: Scenario) => {
    const again = (await runScenario(candidate, storage)).failure;
    if (again?.invariant === failure.invariant) failure = again;
    return again === failure;
  };
  // Each try of a scenario that hangs would take the whole time limit.
  if (!outcome.hung) {
    const short = generator && { ...scenario, steps: generator.shortcut() };
    smallest = await shrink(short && (await stillFails(short)) ? short : smallest, stillFails);
  }
  throw new InvariantError(failure.invariant, smallest, seed, failure.text);
}
