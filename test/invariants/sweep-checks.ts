import { playOrExplain } from '../../src/invariants/check';
import type { Flow } from '../../src/invariants/explore/flow';
import { storyOf, sweep } from '../../src/invariants/explore/sweep';
import { MARKS } from './marks';

const play = (story, guide?) => playOrExplain(story, undefined, 0, guide);

/** The quick form of the sweep, which plays one fault point in `stride`. The soak plays them all. */
export function describeSweep(flows, stride) {
  describe.each<Flow>(flows)('$name', (flow) => {
    const options = flow.options ?? {};

    test('does what its name says', async () => {
      const story = storyOf(flow, options, { fault: 'fail-once', call: Infinity });
      const outcome = await play({ ...story, steps: [...story.steps, { do: 'backUp' }] });
      const { lines } = outcome;
      const at = (kind) => lines.findIndex((line) => line.action.do === kind);
      const during = lines.slice(at('arm') + 1, at('backUp'));
      // The vault's own reads and writes are not logged.
      if (flow.name.endsWith('a secret'))
        expect(outcome.spared.map(({ call }) => call)).toContain('secrets.delete');
      else expect(during.flatMap((line) => line.events)).toContain(MARKS[flow.name]);
    });

    test('survives a fault at its port calls, and a second one in the recovery', async () => {
      const counts = await sweep(flow, options, play, { stride, recoveries: 1 });
      expect(counts.faultPoints).toBeGreaterThan(0);
      expect(counts.recoveryPoints).toBeGreaterThan(0);
    });
  });
}
