import type { Command, Scenario } from '../scenario';

/**
 * The smallest scenario found for which `stillFails` holds. Most commands have no part in the
 * failure, and deleting runs of them gets there much sooner than shrinking each value.
 */
export async function shrink(
  scenario: Scenario,
  stillFails: (scenario: Scenario) => Promise<boolean>,
): Promise<Scenario> {
  let best = scenario;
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

function* smaller(scenario: Scenario): Generator<Scenario> {
  const { steps } = scenario;
  for (const shorter of withoutRuns(steps)) yield { ...scenario, steps: shorter };
  for (const options of withoutOneField(scenario.options)) yield { ...scenario, options };
  for (const device of withoutOneField(scenario.device)) yield { ...scenario, device };
  for (const [index, command] of steps.entries()) {
    for (const plainer of simpler(command)) {
      yield {
        ...scenario,
        steps: [...steps.slice(0, index), ...plainer, ...steps.slice(index + 1)],
      };
    }
  }
}

function* simpler(command: Command): Generator<Command[]> {
  if (command.do === 'race') {
    yield command.moves.map(({ move }) => move);
    for (const moves of withoutRuns(command.moves)) yield [{ ...command, moves }];
  }
  if (command.do === 'launch' && command.options) {
    yield [{ ...command, options: undefined }];
    for (const options of withoutOneField(command.options)) yield [{ ...command, options }];
  }
  if (command.do === 'launch' && command.prewarmed) yield [{ ...command, prewarmed: false }];
  if (command.do === 'arm' && command.trap.next)
    yield [{ ...command, trap: { ...command.trap, next: undefined } }];
  if (command.do === 'guess' && command.times > 1) yield [{ ...command, times: command.times - 1 }];
  if (command.do === 'trip' && command.shiftMs) yield [{ ...command, shiftMs: 0 }];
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
