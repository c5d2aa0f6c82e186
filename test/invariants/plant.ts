import { runStory } from '../../src/invariants/run-story';

export const replace = (owner, name, fake) => jest.spyOn(owner, name).mockImplementation(fake);
export const disable = (owner, name) => replace(owner, name, async () => undefined);
export function wrap(owner, name, around) {
  const real = owner[name];
  replace(owner, name, function (...args) {
    return around(real.bind(this), ...args);
  });
}

export const INACTIVE = { do: 'move', to: 'inactive' };
/** The model would object first. It follows no story past a race, even an empty one. */
export const WITHOUT_THE_MODEL = { do: 'race', seed: 1, moves: [] };

interface Case {
  invariant: string;
  options?: object;
  steps: object[];
  plant: () => unknown;
}

/** Each story must pass as the lock is, and break its invariant once the fault is planted. */
export function testEachCanFail(cases) {
  afterEach(() => jest.restoreAllMocks());
  test.each<Case>(cases)(
    '$invariant can fail',
    async ({ invariant, options = {}, steps, plant }) => {
      const story = { device: {}, options, steps } as never;
      expect((await runStory(story)).failure).toBeNull();
      plant();
      expect((await runStory(story)).failure?.invariant).toBe(invariant);
    },
  );
}
