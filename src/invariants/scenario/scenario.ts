import type { FakeDeviceOptions } from '../../adapters/fake-device';
import type { AppLockOptions } from '../../index';
import type { Command } from './commands';
import type { FaultPlan } from './faults';

/** A device, the options of its first launch, and the commands that follow. Plain data. */
export interface Scenario {
  readonly device: FakeDeviceOptions;
  readonly options: AppLockOptions;
  /** Armed before the very first launch. */
  readonly trap?: FaultPlan;
  readonly steps: readonly Command[];
}

/** The public API's name for it. */
export type Story = Scenario;

/** What a scenario runs on. Default: an iPhone, with the lock's default options. */
export type Setup = Partial<Pick<Scenario, 'device' | 'options'>>;

export function scenario(steps: readonly Command[], setup: Setup = {}): Scenario {
  return { device: {}, options: {}, ...setup, steps };
}
