import { runOrThrow } from '../../src/invariants/check';
import { OLD_PIN } from '../../src/invariants/generators/devices';
import { answers, buttons } from '../../src/invariants/generators/walk/screen-transitions';
import { only, upgrading } from '../../src/invariants/generators/walk/transitions';
import { exploring, walk } from '../../src/invariants/generators/walk/walk';
import { Tally } from '../../src/invariants/report';

test('the walk gives every answer to the prompt, at every count of attempts that it tells apart', async () => {
  const tally = new Tally();
  const answered = new Set();
  const upgrade = exploring({ device: OLD_PIN }, only(upgrading, buttons, answers));
  tally.walked = await walk([upgrade], async (scenario, generator) => {
    const outcome = await runOrThrow(scenario, undefined, 0, generator);
    tally.add(outcome);
    let misses = 0;
    for (const { step, events } of outcome.trace) {
      if (step.do === 'answer') answered.add(`${step.answer} after ${misses}`);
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
