// The long form of the invariant tests. Usage: npm run test:soak -- [--seed N] [--steps N] [--recoveries N] [PART...]
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import * as fc from 'fast-check';
import { checkInvariants, policies } from '../../src/invariants';
import { runOrThrow } from '../../src/invariants/check';
import { KEY_SCENARIOS } from '../../src/invariants/generators/sweep/key-scenarios';
import { sweepScenarios } from '../../src/invariants/generators/sweep/scenarios';
import { sweep } from '../../src/invariants/generators/sweep/sweep';
import { REACHABLE_EVENTS } from './marks';
import { killAtRandom } from './sigkill';
import { twoInstances } from './two-instances';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    steps: { type: 'string', default: '100000' },
    recoveries: { type: 'string', default: '2' },
  },
});
const [seed, wantedSteps, recoveries] = [values.seed, values.steps, values.recoveries].map(Number);

const PARTS = {
  async defaults() {
    const report = await checkInvariants({ seed });
    assert.deepEqual(report.coverage.events, REACHABLE_EVENTS);
    return report;
  },
  async stories() {
    const total = { stories: 0, steps: 0, modelledSteps: 0 };
    for (let round = 0; total.steps < wantedSteps; round++) {
      const options = round % 4 === 0 ? {} : policies();
      const roundSeed = (seed * 10_000 + round) | 0;
      const report = await checkInvariants({
        options,
        stories: 100,
        sweep: 'off',
        seed: roundSeed,
      });
      for (const count of Object.keys(total)) total[count] += report[count];
      console.error(`${total.steps} of ${wantedSteps} steps`);
    }
    return total;
  },
  async sweep() {
    const total = { scenarios: 0, faultPoints: 0, recoveryPoints: 0, steps: 0 };
    const run = async (scenario, generator) => {
      const outcome = await runOrThrow(scenario, undefined, seed, generator);
      total.steps += outcome.trace.length;
      return outcome;
    };
    for (const scenario of Object.values({ ...sweepScenarios(5), ...KEY_SCENARIOS })) {
      const counts = await sweep(scenario, run, { recoveries });
      total.scenarios++;
      total.faultPoints += counts.faultPoints;
      total.recoveryPoints += counts.recoveryPoints;
    }
    return total;
  },
  async instances() {
    const interleavings = 2_000;
    await fc.assert(twoInstances, { seed, numRuns: interleavings });
    return { interleavings };
  },
  kills: () => killAtRandom(200, seed),
};

async function soak() {
  const names = Object.keys(PARTS);
  if (
    !Number.isInteger(seed) ||
    !(wantedSteps > 0) ||
    !(recoveries >= 0) ||
    positionals.some((name) => !names.includes(name))
  ) {
    throw new Error(
      `--seed, --steps and --recoveries take whole numbers, and the parts are ${names.join(', ')}.`,
    );
  }
  const parts = positionals.length > 0 ? positionals : names;
  for (const name of parts) {
    console.log(name, JSON.stringify(await PARTS[name](), null, 1));
  }
  console.log(`The soak passed: ${parts.join(', ')}, with seed ${seed}.`);
}

soak().catch((error) => {
  console.error(error);
  console.log('The soak failed.');
  process.exitCode = 1;
});
