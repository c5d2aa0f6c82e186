import { HeldActions } from '../../src/application/effects/held-actions';
import { HostSignOut } from '../../src/application/effects/host-sign-out';
import { Eraser } from '../../src/application/effects/eraser';
import { IdleTimer } from '../../src/application/state/idle-timer';
import * as verify from '../../src/application/history/verify';
import { SessionIntents } from '../../src/application/intents/session-intents';
import { PinSubmissions } from '../../src/application/intents/pin-submissions';
import { Journal } from '../../src/application/storage/journal';
import { Prompter } from '../../src/application/effects/prompter';
import { failure } from '../../src/application/api/result';
import { Projector } from '../../src/application/view/projector';
import * as method from '../../src/domain/aggregates/method';
import { accept, refuse } from '../../src/domain/decision';
import * as answers from '../../src/domain/rules/answers';
import * as hostRequests from '../../src/domain/rules/host-requests';
import * as locking from '../../src/domain/rules/locking';
import * as pinCheck from '../../src/domain/rules/pin-check';
import { runStory } from '../../src/invariants/run-story';
import { call, guess, KILL, LEAVE, RETURN, RIGHT, using } from './moves';

afterEach(() => jest.restoreAllMocks());

const replace = (owner, name, fake) => jest.spyOn(owner, name).mockImplementation(fake);
const disable = (owner, name) => replace(owner, name, async () => undefined);
function wrap(owner, name, around) {
  const real = owner[name];
  replace(owner, name, function (...args) {
    return around(real.bind(this), ...args);
  });
}

const INACTIVE = { do: 'move', to: 'inactive' };
/** The model would object first. It follows no story past a race, even an empty one. */
const WITHOUT_THE_MODEL = { do: 'race', seed: 1, moves: [] };
const pinPad = [using('pin'), KILL];

/** The invariants that planted-faults.test.ts does not trip, each with a fault that must. */
const CASES = [
  {
    invariant: 'honest-miss',
    steps: [...pinPad, { do: 'set', control: 'setKeychainLocked', on: true }, RIGHT],
    plant: () =>
      wrap(PinSubmissions.prototype, 'submit', (real, pin) =>
        real(pin).catch(() => failure('wrong-pin')),
      ),
  },
  {
    invariant: 'delay-served',
    options: { missDelaysMs: [30_000] },
    steps: [...pinPad, WITHOUT_THE_MODEL, guess(2)],
    plant: () => wrap(pinCheck, 'decideDelay', (real, state) => real(state, 30_000)),
  },
  {
    invariant: 'covered',
    steps: [using('pin'), INACTIVE],
    plant: () =>
      wrap(Projector.prototype, 'project', (real, mounted) => {
        const snapshot = real(mounted);
        return { ...snapshot, covered: snapshot.covered && snapshot.screen !== 'app' };
      }),
  },
  {
    invariant: 'recorded-access',
    steps: [...pinPad, RIGHT],
    plant: () =>
      wrap(Journal.prototype, 'commit', (real, events, ledger) =>
        real(
          events.filter(({ type }) => type !== 'Unlocked'),
          ledger,
        ),
      ),
  },
  {
    invariant: 'proved-access',
    steps: [using('pin'), WITHOUT_THE_MODEL, LEAVE, RETURN],
    plant: () => replace(locking, 'decideLeave', () => accept()),
  },
  {
    invariant: 'idle-locks',
    options: { idleTimeoutMs: 60_000 },
    steps: [using('pin'), { do: 'time', how: 'advance', ms: 60_000 }],
    plant: () => disable(IdleTimer.prototype, 'report'),
  },
  {
    invariant: 'one-prompt',
    steps: [using('device'), call('lockNow'), INACTIVE, call('authenticate')],
    plant: () => replace(Prompter.prototype, 'mayPrompt', () => true),
  },
  {
    invariant: 'host-told',
    steps: [...pinPad, guess(5)],
    plant: () => disable(HostSignOut.prototype, 'run'),
  },
  {
    invariant: 'pin-erased',
    steps: [using('pin'), call('signOut')],
    plant: () => disable(Eraser.prototype, 'run'),
  },
  {
    invariant: 'tampering-found',
    steps: [using('pin'), { ...KILL, damage: { kind: 'edit', depth: 2 } }],
    plant: () => replace(verify, 'verifyChain', async () => ({ intact: true })),
  },
  {
    invariant: 'secrecy',
    steps: [using('pin'), RIGHT],
    plant: () =>
      wrap(PinSubmissions.prototype, 'submit', async (real, pin) => {
        const result = await real(pin);
        return result.ok ? result : failure(result.reason, `${pin} was refused.`);
      }),
  },
  {
    invariant: 'policy-met',
    steps: [using('pin'), { ...KILL, options: { pinLength: 6 } }, RIGHT],
    plant: () => replace(method, 'meetsPolicy', () => true),
  },
  {
    invariant: 'fresh-step-up',
    steps: [using('pin'), { do: 'stepUp' }],
    plant: () =>
      replace(hostRequests, 'decideStepUp', () =>
        accept([{ type: 'StepUpEnded', outcome: 'proved' }]),
      ),
  },
  {
    invariant: 'held-actions',
    steps: [...pinPad, { do: 'hold' }],
    plant: () => replace(HeldActions.prototype, 'appShows', () => true),
  },
  {
    invariant: 'way-back',
    steps: [using('pin'), { do: 'arm', trap: { fault: 'fail-once', call: 1 } }, call('lockNow')],
    plant: () => replace(SessionIntents.prototype, 'retry', async () => failure('unavailable')),
  },
  {
    invariant: 'model',
    steps: [using('pin'), call('changePin'), call('cancel')],
    plant: () => replace(answers, 'decideCancel', () => refuse('wrong-screen')),
  },
];

test.each(CASES)('$invariant can fail', async ({ invariant, options = {}, steps, plant }) => {
  const story = { device: {}, options, steps } as never;
  expect((await runStory(story)).failure).toBeNull();
  plant();
  expect((await runStory(story)).failure?.invariant).toBe(invariant);
});
