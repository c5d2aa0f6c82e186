import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decide } from '../../src/domain/decide';
import { diagramPage, exploreAndDraw } from './diagram';
import { explore, POLICY_SETS } from './explore';

const searched = {};
const search = (name) => (searched[name] ??= exploreAndDraw(name));

test.each(Object.keys(POLICY_SETS))(
  'under %s every transition is safe, and the owner can get in from every state',
  (name) => {
    const { states, deadEnds } = search(name);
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

  test.each<[string, string, (state, command) => unknown]>([
    [
      'details that are forgotten',
      'details stay on the screen',
      (state, command) => decide(state, { ...command, details: undefined }),
    ],
    [
      'a prompt that does not wait for a tap',
      'a prompt over details opens only on a tap',
      (state, command) => {
        const decision = decide(state, command);
        const hurries = command.details && state.ledger.method.current === 'device';
        return hurries ? { ...decision, dialog: { prompt: { purpose: 'step-up' } } } : decision;
      },
    ],
    [
      'details granted with no key',
      'details are granted only with the key of the proof',
      (state, command) => {
        const requests = { ...state.ledger.requests, details: undefined };
        const careless = { ...state, ledger: { ...state.ledger, requests } };
        return decide(command.matched ? careless : state, command);
      },
    ],
    [
      'a new PIN with the key of the first',
      'a listed key is that of the credential in use',
      (state, command) =>
        decide(
          state,
          command.type === 'NotePinSaved' ? { ...command, receiptKey: 'pin 1' } : command,
        ),
    ],
    [
      'a switch that asks for no PIN',
      'a switch that must be confirmed begins only on the right PIN',
      (state, command) => {
        const policy = { ...state.ledger.policy, confirmMethodChange: false };
        return decide({ ...state, ledger: { ...state.ledger, policy } }, command);
      },
    ],
  ])('%s', (_, rule, decider) => {
    const policies = POLICY_SETS['payments and a confirmed switch'];
    expect(() => explore(policies, { decider: decider as never })).toThrow(rule);
  });

  test('a state with no way in', () => {
    const decider = (state, command) =>
      decide(state, command.type === 'ConfirmHostSignOut' ? { type: 'Cancel' } : command);
    expect(withFault(decider).deadEnds).not.toEqual([]);
  });
});

test('the diagram in the docs is the one that the rules draw', () => {
  const saved = readFileSync(join(__dirname, '../../docs/state-diagram.md'), 'utf8');
  expect(saved).toBe(diagramPage(search));
});
