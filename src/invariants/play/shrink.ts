import type { Step, Story } from '../story';

/**
 * The smallest story found for which `stillFails` holds. Most steps of a random story have no part
 * in its failure, and deleting runs of them gets there much sooner than shrinking each value.
 */
export async function shrink(
  story: Story,
  stillFails: (story: Story) => Promise<boolean>,
): Promise<Story> {
  let best = story;
  for (let improved = true; improved;) {
    improved = false;
    for (const candidate of smaller(best)) {
      improved = await stillFails(candidate);
      if (!improved) continue;
      best = candidate;
      break;
    }
  }
  return best;
}

function* smaller(story: Story): Generator<Story> {
  const { steps } = story;
  for (const shorter of withoutRuns(steps)) yield { ...story, steps: shorter };
  for (const options of withoutOneField(story.options)) yield { ...story, options };
  for (const device of withoutOneField(story.device)) yield { ...story, device };
  for (const [index, step] of steps.entries()) {
    for (const plainer of simpler(step)) {
      yield { ...story, steps: [...steps.slice(0, index), ...plainer, ...steps.slice(index + 1)] };
    }
  }
}

function* simpler(step: Step): Generator<Step[]> {
  if (step.do === 'race') {
    yield step.moves.map(({ move }) => move);
    for (const moves of withoutRuns(step.moves)) yield [{ ...step, moves }];
  }
  if (step.do === 'launch' && step.options) {
    yield [{ ...step, options: undefined }];
    for (const options of withoutOneField(step.options)) yield [{ ...step, options }];
  }
  if (step.do === 'launch' && step.prewarmed) yield [{ ...step, prewarmed: false }];
  if (step.do === 'arm' && step.trap.next)
    yield [{ ...step, trap: { ...step.trap, next: undefined } }];
  if (step.do === 'guess' && step.times > 1) yield [{ ...step, times: step.times - 1 }];
  if (step.do === 'trip' && step.shiftMs) yield [{ ...step, shiftMs: 0 }];
}

function* withoutRuns<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let size = items.length; size >= 1; size = Math.floor(size / 2)) {
    for (let end = items.length; end > 0; end -= size) {
      yield [...items.slice(0, Math.max(0, end - size)), ...items.slice(end)];
    }
  }
}

function* withoutOneField<Fields extends object>(fields: Fields): Generator<Fields> {
  const entries = Object.entries(fields);
  for (const dropped of entries) {
    yield Object.fromEntries(entries.filter((entry) => entry !== dropped)) as Fields;
  }
}
