import * as fc from 'fast-check';
import type { FakeDeviceOptions } from '../../../adapters/fake-device';
import type { AppLockOptions, Method } from '../../../index';
import { STRONG_PINS, WEAK_PIN } from '../../model/pins';
import type { Story } from '../../scenario';
import { between, commands, one } from './commands';

const METHODS: Method[] = ['pin', 'device', 'none'];

/** Valid options, with each policy on or off by chance. */
export function policies(): fc.Arbitrary<AppLockOptions> {
  return fc.record(
    {
      maxAttempts: one(3, 1, 2, 5, 10),
      awayLimitMs: one(60_000, 1, 86_400_000),
      gracePeriodMs: one(30_000, 1, 600_000),
      idleTimeoutMs: one(120_000, 1_000, null),
      missDelaysMs: one([1_000], [0, 0, 30_000], [1_500, 60_000, 3_600_000]),
      pinLength: between(4, 8),
      allowedMethods: fc.shuffledSubarray(METHODS, { minLength: 1 }),
      weakPins: one('warn', 'refuse', 'allow'),
      vault: fc.boolean(),
      biometrics: one('current', 'any'),
      backupPin: fc.boolean(),
      confirmMethodChange: fc.boolean(),
      adoptSession: fc.boolean(),
      portTimeoutMs: one(30_000, 500),
      maxLogRecords: one(50, null),
    },
    { requiredKeys: [], noNullPrototype: true },
  );
}

/** Options for `createFakeDevice`: any hardware, new or upgraded from either side of the boundary. */
export function devices(): fc.Arbitrary<FakeDeviceOptions> {
  const oldPin = one(STRONG_PINS[0].slice(0, 4), WEAK_PIN.slice(0, 4), undefined);
  const upgradeFrom = fc.record({ version: one('3.31.1', '3.31.1', '3.32.0'), pin: oldPin });
  return fc.record(
    {
      model: one('android', 'android', 'ipad', 'iphone'),
      promptPauses: fc.boolean(),
      sensor: one('touch-id', 'face-id', 'none'),
      enrolled: fc.boolean(),
      passcode: one(true, true, false),
      upgradeFrom,
    },
    { requiredKeys: [], noNullPrototype: true },
  );
}

export interface StoryConstraints {
  /** The lock's options. An arbitrary is drawn from again at each app update. */
  readonly options?: AppLockOptions | fc.Arbitrary<AppLockOptions>;
  /** Adds races, and changes to the log under a running lock. */
  readonly overlapping?: boolean;
  /** Default 60. */
  readonly maxLength?: number;
}

/** Random lives of a phone: every intent, device control, fault and kind of tampering. */
export function stories(constraints: StoryConstraints = {}): fc.Arbitrary<Story> {
  const { options = {}, overlapping = false, maxLength = 60 } = constraints;
  const drawn = 'generate' in options ? options : fc.constant(options);
  return fc.record({
    device: devices(),
    options: drawn,
    steps: fc.array(commands(drawn, overlapping), { maxLength, size: 'max' }),
  });
}

const BATCH = 100;

/** One scenario in three overlaps its calls. Drawn in batches, so that memory stays flat. */
export function* draw(
  count: number,
  options: StoryConstraints['options'],
  seed: number,
): Generator<Story> {
  const inTurn = stories({ options });
  const mixed = fc.oneof(inTurn, inTurn, stories({ options, overlapping: true }));
  const seeds = fc.sample(fc.integer(), { seed, numRuns: Math.ceil(count / BATCH) });
  for (const [index, batchSeed] of seeds.entries()) {
    const numRuns = Math.min(BATCH, count - index * BATCH);
    yield* fc.sample(mixed, { seed: batchSeed, numRuns });
  }
}
