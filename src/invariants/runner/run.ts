import { nextTask } from '../../internal';
import type { Invariant } from '../checks';
import type { StorageAdapters } from '../harness/storage';
import type { Scenario } from '../scenario';
import type { CommandGenerator, Outcome } from './outcome';
import { Runner } from './runner';
import { describeFailure } from './trace';

const HUNG_MS = 60_000;

/** Runs a scenario in a new harness, then stops every fault and has the owner get back in. */
export async function runScenario(
  scenario: Scenario,
  storage: StorageAdapters = {},
  generator?: CommandGenerator,
): Promise<Outcome> {
  const runner = new Runner(scenario, storage);
  const { harness, trace } = runner;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const limit = new Promise<'hung'>(
    (resolve) => (timer = setTimeout(() => resolve('hung'), HUNG_MS)),
  );
  let hung: boolean;
  try {
    hung = (await Promise.race([runner.run(generator), limit])) === 'hung';
    if (hung) harness.emit('stuck', 'A call on the lock or on storage never finished.');
  } finally {
    clearTimeout(timer);
    harness.process.alive = false;
    await harness.storage.close();
    // Scenarios run on promises alone, which would starve timers and keep every old lock in memory.
    await nextTask();
  }
  const { violation } = harness;
  return {
    scenario: { ...scenario, steps: runner.commands },
    modelledSteps: runner.modelledSteps,
    faults: harness.faults,
    answers: harness.answers,
    trace,
    hung,
    failure: violation && {
      invariant: violation.invariant as Invariant,
      text: describeFailure(scenario, trace, violation),
    },
  };
}
