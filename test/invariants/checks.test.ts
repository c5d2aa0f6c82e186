import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failure } from '../../src/application/api/result';
import { Deadlines } from '../../src/application/boundary/deadlines';
import * as lateWrites from '../../src/application/boundary/late-writes';
import { Eraser } from '../../src/application/effects/eraser';
import { HeldActions } from '../../src/application/effects/held-actions';
import { HostSignOut } from '../../src/application/effects/host-sign-out';
import { Prompter } from '../../src/application/effects/prompter';
import * as verify from '../../src/application/history/verify';
import { PinSubmissions } from '../../src/application/intents/pin-submissions';
import { SessionIntents } from '../../src/application/intents/session-intents';
import { Cover } from '../../src/application/state/cover';
import { IdleTimer } from '../../src/application/state/idle-timer';
import { Journal } from '../../src/application/storage/journal';
import { OwedSignOut } from '../../src/application/storage/owed-sign-out';
import { Projector } from '../../src/application/view/projector';
import * as method from '../../src/domain/aggregates/method';
import { accept } from '../../src/domain/decision';
import * as overtaking from '../../src/domain/overtaking';
import * as policy from '../../src/domain/policy';
import * as presence from '../../src/domain/presence';
import * as absence from '../../src/domain/rules/absence';
import * as answers from '../../src/domain/rules/answers';
import * as hostRequests from '../../src/domain/rules/host-requests';
import * as pinCheck from '../../src/domain/rules/pin-check';
import * as signing from '../../src/domain/rules/signing';
import { Check } from '../../src/invariants/checks/check';
import { Runner } from '../../src/invariants/runner/runner';
import {
  ACCOUNTS,
  arm,
  call,
  CLEAR_DATA,
  DISK_FULL,
  FALSE_ACTIVE,
  guess,
  INACTIVE,
  KEEP_METHOD,
  KEYCHAIN_LOCKED,
  KILL,
  LEAVE,
  linger,
  MEND,
  RETURN,
  RIGHT,
  scenario,
  signInAs,
  using,
  wait,
} from '../../src/invariants/scenario';
import { disable, replace, testEachCanFail, WITHOUT_THE_MODEL, wrap } from './plant';
import { RECEIPT_FAULTS } from './receipt-faults';
import { REQUEST_FAULTS } from './request-faults';
import { TROUBLE_FAULTS } from './trouble-faults';
import { VAULT_FAULTS } from './vault-faults';

const neverOverdue = () => jest.spyOn(IdleTimer.prototype, 'overdue', 'get').mockReturnValue(false);
const withAccount = [signInAs(ACCOUNTS[0]), using('pin')];
const pinPad = [using('pin'), KILL];

/** For each invariant, a fault to plant in the lock and the commands that then break it. */
const FAULTS = [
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
    plant: () => replace(absence, 'decideLeave', () => accept()),
  },
  {
    invariant: 'idle-locks',
    options: { idleTimeoutMs: 60_000 },
    steps: [using('pin'), { do: 'time', how: 'advance', ms: 60_000 }],
    plant: () => [disable(IdleTimer.prototype, 'report'), neverOverdue()],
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
    steps: [using('pin'), arm({ fault: 'fail-once', call: 1 }), call('lockNow')],
    plant: () => replace(SessionIntents.prototype, 'retry', async () => failure('unavailable')),
  },
  {
    invariant: 'model',
    steps: [using('pin'), call('changePin'), call('cancel')],
    plant: () => replace(answers, 'decideCancel', () => accept([], { feedback: 'wrong-pin' })),
  },
  {
    invariant: 'proved-access',
    steps: [using('pin'), WITHOUT_THE_MODEL, linger('inactive', 1)],
    plant: () => replace(absence, 'isGlance', () => true),
  },
  {
    invariant: 'none-expires',
    steps: [
      using('none'),
      WITHOUT_THE_MODEL,
      LEAVE,
      wait('away', -1),
      FALSE_ACTIVE,
      INACTIVE,
      wait('zero', 2),
      RETURN,
    ],
    plant: () => wrap(presence, 'moveTo', (real, ...args) => ({ ...real(...args), doubted: null })),
  },
  {
    invariant: 'false-active',
    steps: [using('device'), LEAVE, FALSE_ACTIVE],
    plant: () => wrap(presence, 'moveTo', (real, ...args) => ({ ...real(...args), doubted: null })),
  },
  {
    invariant: 'idle-locks',
    options: { idleTimeoutMs: 60_000 },
    steps: [using('pin'), wait('idle')],
    plant: neverOverdue,
  },
  {
    invariant: 'fresh-step-up',
    steps: [using('pin'), { do: 'stepUp' }, INACTIVE, RIGHT],
    plant: () => jest.spyOn(Cover.prototype, 'appIsSeen', 'get').mockReturnValue(true),
  },
  {
    invariant: 'deadline',
    steps: [using('pin'), arm({ fault: 'hang', call: 1 }), call('lockNow')],
    plant: () => replace(Deadlines.prototype, 'limit', (work) => work),
  },
  {
    invariant: 'replay',
    steps: [
      using('pin'),
      arm({ fault: 'hang', call: 2 }),
      call('lockNow'),
      call('retry'),
      { do: 'answerLate' },
    ],
    plant: () => replace(lateWrites, 'undoingLateWrites', (secrets) => secrets),
  },
  {
    invariant: 'same-account',
    steps: [...withAccount, KEEP_METHOD, signInAs(ACCOUNTS[1])],
    plant: () =>
      replace(signing, 'decideSignIn', (_, account) => accept([{ type: 'SignedIn', account }])),
  },
  {
    invariant: 'true-record',
    steps: [using('pin'), KILL],
    plant: () => replace(policy, 'samePolicy', () => false),
  },
  {
    invariant: 'true-record',
    steps: [using('none'), LEAVE, RETURN],
    plant: () => replace(absence, 'decideLeave', () => accept([{ type: 'AppLeft' }])),
  },
  ...[[DISK_FULL], [KEYCHAIN_LOCKED, KILL]].map((outage) => ({
    invariant: 'sign-out-kept',
    steps: [...withAccount, ...outage, call('signOut'), MEND, KILL],
    plant: () => disable(OwedSignOut.prototype, 'keep'),
  })),
  {
    // The last request stands, in place of the strictest.
    invariant: 'sign-out-kept',
    steps: [...withAccount, DISK_FULL, CLEAR_DATA, KEEP_METHOD, MEND, KILL],
    plant: () =>
      replace(overtaking, 'strictestOf', (_, last) => ({
        keepMethod: false,
        clearData: false,
        ...last,
      })),
  },
  {
    // A plain sign-out is refused while the host carries out one that keeps the method.
    invariant: 'sign-out-kept',
    steps: [
      ...withAccount,
      ...[4, 5, 6, 7, 8].flatMap((turns) => [
        {
          do: 'race',
          seed: turns,
          moves: [
            { turns: 0, move: KEEP_METHOD },
            { turns, move: call('signOut') },
          ],
        },
        ...withAccount,
      ]),
    ],
    plant: () => replace(overtaking, 'addsTo', () => false),
  },
  ...VAULT_FAULTS,
  ...TROUBLE_FAULTS,
  ...RECEIPT_FAULTS,
  ...REQUEST_FAULTS,
];

testEachCanFail(FAULTS);

function declared() {
  const { observers } = new Runner(scenario([]), {}).harness;
  const checks = observers.filter((observer) => observer instanceof Check);
  return checks.flatMap(({ invariants }) => Object.keys(invariants)).sort();
}

test('every invariant has a planted fault', () => {
  // planted-faults.test.ts breaks these under the whole default check.
  const elsewhere = ['bounded-guesses', 'spent-first', 'pin-kept', 'no-false-alarm'];
  const planted = new Set([...FAULTS.map(({ invariant }) => invariant), ...elsewhere]);
  expect([...planted].sort()).toEqual(declared());
});

test('every invariant is among the promises of docs/security.md', () => {
  const page = readFileSync(join(__dirname, '../../docs/security.md'), 'utf8');
  const promises = page.split(/^## /m).find((section) => section.startsWith('Promises')) ?? '';
  const listed = [...promises.matchAll(/^- `([\w-]+)`/gm)].map(([, name]) => name);
  expect(listed.sort()).toEqual(declared());
});
