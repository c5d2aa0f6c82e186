import type * as fc from 'fast-check';
import * as z from 'zod/mini';
import { readOptions, readSettings } from '../internal';
import type { AppLockOptions } from '../index';
import { flows } from './explore/flows';
import { KEY_FLOWS } from './explore/key-flows';
import { draw } from './explore/random-stories';
import { sweep } from './explore/sweep';
import { tours } from './explore/tours';
import { walk } from './explore/walk';
import { rulesOf } from './model/rules';
import type { Guide, Outcome, Play } from './play/outcome';
import { shrink } from './play/shrink';
import { Tally, type CheckReport } from './report';
import type { StorageAdapters } from './rig/storage';
import type { Invariant } from './rig/violation';
import { runStory } from './run-story';
import { STEP_KINDS, type Story } from './story';

export interface CheckSettings {
  /** The lock's options, or an arbitrary of them such as `policies()`. `onError` is not called. */
  readonly options?: AppLockOptions | fc.Arbitrary<AppLockOptions>;
  /** Default: the fake device's. */
  readonly storage?: StorageAdapters;
  /** How many random stories to play, or the stories themselves. Default 30. */
  readonly stories?: number | readonly Story[];
  /**
   * Default `'kinds'`: each fault at each kind of port call. `'flows'` strikes every call of every
   * flow, and `'recovery'` also the recovery from each fault, which takes many minutes.
   */
  readonly sweep?: 'off' | 'kinds' | 'flows' | 'recovery';
  /** Whether to take every transition of the screens. Default: yes, unless `sweep` is `'off'`. */
  readonly walk?: boolean;
  /** Default: a new one each time. */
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
  const play: Play = async (story, guide) => {
    const outcome = await playOrExplain(story, storage, seed, guide);
    tally.add(outcome);
    return outcome;
  };

  for (const story of given) await play(story);
  if (walks) tally.walked = await walk(tours(fixed), play);
  for (const story of draw(count, options, seed)) await play(story);
  const { maxAttempts, vault, biometrics, backupPin } = rulesOf(fixed);
  const usesKeys = 'generate' in options || vault === true || biometrics === 'current' || backupPin;
  const swept = [...flows(maxAttempts), ...(usesKeys ? KEY_FLOWS : [])];
  const kindsMet = depth === 'kinds' ? new Set<string>() : undefined;
  const thoroughness = { stride: 1, recoveries: depth === 'recovery' ? Infinity : 0, kindsMet };
  for (const flow of depth === 'off' ? [] : swept) {
    const counts = await sweep(flow, { ...fixed, ...flow.options }, play, thoroughness);
    tally.counts.faultPoints += counts.faultPoints;
    tally.counts.recoveryPoints += counts.recoveryPoints;
  }
  return tally.report(seed);
}

export async function playOrExplain(
  story: Story,
  storage: StorageAdapters | undefined,
  seed: number,
  guide?: Guide,
): Promise<Outcome> {
  const outcome = await runStory(story, storage, guide);
  if (!outcome.failure) return outcome;
  let { failure, story: smallest } = outcome;
  const stillFails = async (candidate: Story) => {
    const again = (await runStory(candidate, storage)).failure;
    if (again?.invariant === failure.invariant) failure = again;
    return again === failure;
  };
  // Each try of a story that hangs would take the whole time limit.
  if (!outcome.hung) {
    const short = guide && { ...story, steps: guide.shortcut() };
    smallest = await shrink(short && (await stillFails(short)) ? short : smallest, stillFails);
  }
  throw new InvariantError(failure.invariant, smallest, seed, failure.text);
}
