import { runOrThrow } from '../../src/invariants/check';
import { NO_FAULT, withFault } from '../../src/invariants/generators/sweep/fault-points';
import { sweep } from '../../src/invariants/generators/sweep/sweep';
import type { Scenario } from '../../src/invariants/scenario';
import { MARKS } from './marks';

const run = (scenario, generator?) => runOrThrow(scenario, undefined, 0, generator);

/** The quick form of the sweep, which runs one fault point in `stride`. The soak runs them all. */
export function describeSweep(scenarios: Record<string, Scenario>, stride) {
  describe.each(Object.entries(scenarios))('%s', (name, scenario) => {
    test('does what its name says', async () => {
      const armed = withFault(scenario, NO_FAULT);
      const outcome = await run({ ...armed, steps: [...armed.steps, { do: 'backUp' }] });
      const { trace } = outcome;
      const at = (kind) => trace.findIndex((entry) => entry.step.do === kind);
      const during = trace.slice(at('arm') + 1, at('backUp'));
      // The vault's own reads and writes are not logged.
      if (name.includes('a secret'))
        expect(outcome.faults.sitesPassed.map(({ call }) => call)).toContain('secrets.delete');
      else expect(during.flatMap((entry) => entry.events)).toContain(MARKS[name]);
    });

    test('survives a fault at its port calls, and a second one in the recovery', async () => {
      const wanted = (_, index) => index % stride === 0;
      const counts = await sweep(scenario, run, { wanted, recoveries: 1 });
      expect(counts.faultPoints).toBeGreaterThan(0);
      expect(counts.recoveryPoints).toBeGreaterThan(0);
    });
  });
}
