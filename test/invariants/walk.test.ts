import { playOrExplain } from '../../src/invariants/check';
import { answers, buttons } from '../../src/invariants/explore/errands';
import { OLD_PIN } from '../../src/invariants/explore/moves';
import { all, only, upgrading } from '../../src/invariants/explore/places';
import { walk } from '../../src/invariants/explore/walk';
import { Tally } from '../../src/invariants/report';

test('the walk gives every answer to the prompt, at every count of attempts that it tells apart', async () => {
  const tally = new Tally();
  const answered = new Set();
  const tour = { device: OLD_PIN, options: {}, errandsAt: only(upgrading, all(buttons, answers)) };
  tally.walked = await walk([tour], async (story, guide) => {
    const outcome = await playOrExplain(story, undefined, 0, guide);
    tally.add(outcome);
    let misses = 0;
    for (const { action, events } of outcome.lines) {
      if (action.do === 'answer') answered.add(`${action.answer} after ${misses}`);
      misses += events.filter((type) => type === 'AttemptFailed').length;
    }
    return outcome;
  });

  for (const answer of ['match', 'cancel', 'failed', 'error', 'no-passcode', 'reject']) {
    for (const misses of [0, 1, 4]) expect(answered).toContain(`${answer} after ${misses}`);
  }
  const { coverage, steps, modelledSteps } = tally.report(0);
  expect(modelledSteps).toBe(steps);
  expect(coverage.transitions).toBeGreaterThan(coverage.states * 4);
  expect(coverage.answers['legacyPin.verify']).toEqual(['false', 'true']);
  expect(coverage.events).toContain('UpgradeOffered');
});
