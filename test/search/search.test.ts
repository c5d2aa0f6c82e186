import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decide } from '../../src/domain/decide';
import { exploreAndDraw } from './diagram';
import { explore, POLICY_SETS } from './explore';

let drawn;
const underDefaults = () => (drawn ??= exploreAndDraw());

test.each(Object.entries(POLICY_SETS))(
  'under %s every transition is safe, and the owner can get in from every state',
  (name, policies) => {
    const { states, deadEnds } =
      name === 'the default policy' ? underDefaults() : explore(policies);
    expect(deadEnds).toEqual([]);
    expect(states).toBeGreaterThan(1_000);
  },
);

describe('the search notices', () => {
  const withFault = (decider) => explore(POLICY_SETS['the default policy'], { decider });

  test('an absence timed by the wall clock alone', () => {
    const decider = (state, command) => {
      const wallMs = Math.max(0, command.away?.wallMs);
      return decide(
        state,
        command.away ? { ...command, away: { wallMs, monotonicMs: wallMs } } : command,
      );
    };
    expect(() => withFault(decider)).toThrow('only a proof or a timely return opens the app');
  });

  test('a lockout that is not enforced', () => {
    const decider = (state, command) => {
      const decision = decide(state, command);
      if (!decision.ok || command.type !== 'NoteCheckResult') return decision;
      return { ...decision, events: decision.events.filter(({ type }) => type !== 'SignedOut') };
    };
    expect(() => withFault(decider)).toThrow('a used-up counter never leaves the user signed in');
  });

  test('a state with no way in', () => {
    const decider = (state, command) =>
      decide(state, command.type === 'ConfirmHostSignOut' ? { type: 'Cancel' } : command);
    expect(withFault(decider).deadEnds).not.toEqual([]);
  });
});

test('the diagram in the docs is the one that the rules draw', () => {
  const saved = readFileSync(join(__dirname, '../../docs/state-diagram.md'), 'utf8');
  expect(saved).toBe(underDefaults().diagram);
});
