import { runScenario } from '../../src/invariants/runner/runner';

export const replace = (owner, name, fake) => jest.spyOn(owner, name).mockImplementation(fake);
export const disable = (owner, name) => replace(owner, name, async () => undefined);
/** `around` is first given the original, already bound to its object. */
export function wrap(owner, name, around) {
  const real = owner[name];
  replace(owner, name, function (...args) {
    return around.call(this, real.bind(this), ...args);
  });
}

/** The model would object first. It follows no scenario past a race, even an empty one. */
export const WITHOUT_THE_MODEL = { do: 'race', seed: 1, moves: [] };

interface Case {
  invariant: string;
  options?: object;
  steps: object[];
  /** Part of the failure's text, where one invariant has many ways to fail. */
  says?: string;
  plant: () => unknown;
}

/** Each scenario must pass as the lock is, and break its invariant once the fault is planted. */
export function testEachCanFail(cases) {
  afterEach(() => jest.restoreAllMocks());
  test.each<Case>(cases)(
    '$invariant can fail',
    async ({ invariant, options = {}, steps, says = '', plant }) => {
      const scenario = { device: {}, options, steps } as never;
      expect((await runScenario(scenario)).failure).toBeNull();
      plant();
      const { failure } = await runScenario(scenario);
      expect(failure).toEqual({ invariant, text: expect.stringContaining(says) });
    },
  );
}
