import type { State } from '../../model/state';
import {
  ACCEPT,
  answer,
  ANSWERS,
  call,
  CHALLENGE,
  choose,
  KILL,
  lose,
  MATCH,
  PAY,
  RIGHT,
  scenario,
  STORE,
  type,
  update,
  using,
} from '../../scenario';
import type { Command, Macro, Scenario, Step } from '../../scenario';
import { ANDROID } from '../devices';
import { buttons, INTERRUPTIONS, overtaking, shortcuts } from './screen-transitions';
import { inApp, only, prompting } from './transitions';
import { exploring, type WalkScenario } from './walk';

const VAULT = { vault: true };
const BACKUP = { ...VAULT, backupPin: true };
const CANCEL = call('cancel');
const DOZE: Step = { do: 'time', how: 'sleep', ms: 1_000 };
const BY_DEVICE = [PAY, ACCEPT, MATCH];
const BY_BACKUP_PIN = [PAY, call('usePin'), RIGHT];

const paying = ({ details }: State) => details;

/** From each method, asks for a payment and tries all that can become of it. */
export const PAYMENT_WALKS: WalkScenario[] = [
  { options: { ...VAULT, maxAttempts: 2 } },
  { device: ANDROID, options: { ...BACKUP, maxAttempts: 1, allowedMethods: ['device'] as const } },
].map((setup) =>
  exploring(
    setup,
    only(inApp, [PAY]),
    (state) => (state.session === 'out' ? buttons(state) : paying(state) ? [] : shortcuts(state)),
    only(paying, buttons, INTERRUPTIONS, [
      CANCEL,
      PAY,
      call('usePin'),
      call('lockNow'),
      type('forged'),
    ]),
    only((state) => paying(state) && !state.android, overtaking),
    only((state) => paying(state) && prompting(state), ANSWERS.map(answer)),
  ),
);

export function paymentScenarios(): Scenario[] {
  return [
    ...swappedRequests(),
    // The idle timeout passes in sleep, and is noticed only once the owner answers.
    ...(['pin', 'device'] as const).map((method) =>
      scenario([using(method), PAY, DOZE, method === 'pin' ? RIGHT : ACCEPT], {
        options: { ...VAULT, idleTimeoutMs: 1_000 },
      }),
    ),
    // Each new credential signs with a new key, and the other keeps its own.
    scenario(
      [
        ...[using('device'), ...BY_DEVICE, ...BY_BACKUP_PIN, CHALLENGE, MATCH],
        ...[call('changePin'), RIGHT, RIGHT, RIGHT, ...BY_BACKUP_PIN],
        ...[call('renewDevice'), RIGHT, MATCH, ...BY_DEVICE],
        ...[lose('protected-items'), PAY, ACCEPT, using('device'), ...BY_DEVICE],
      ],
      { options: BACKUP },
    ),
    // Credentials that were made without the option get their keys at their next proofs.
    scenario(
      [
        ...[using('none'), STORE, call('openSetup'), choose('pin'), RIGHT, RIGHT],
        ...[update({ backupPin: true }), RIGHT, call('switchToDevice'), MATCH],
        ...[call('changePin'), RIGHT, RIGHT, RIGHT, update(BACKUP), MATCH, ...BY_BACKUP_PIN],
        ...[KILL, MATCH, ...BY_DEVICE],
      ],
      { options: VAULT },
    ),
  ];
}

/** The host replaces a request while the log is slow, and the owner answers the one that shows. */
function swappedRequests(): Scenario[] {
  const swaps = (first: Command[], next: Step | Macro, reply: Step | Macro) =>
    [0, 2, 5, 9].flatMap((turns): Command[] => [
      ...first,
      {
        do: 'race',
        seed: turns,
        moves: [
          { turns: 0, move: CANCEL },
          { turns: 0, move: next },
          { turns, move: reply },
        ],
      },
      MATCH,
      CANCEL,
    ]);
  return [
    [using('pin'), ...swaps([PAY], PAY, RIGHT), ...swaps([], PAY, RIGHT)],
    [
      using('pin'),
      ...swaps([CHALLENGE], CHALLENGE, RIGHT),
      ...swaps([call('changePin')], CHALLENGE, RIGHT),
    ],
    [using('device'), ...swaps([PAY], PAY, ACCEPT), ...swaps([PAY, ACCEPT], PAY, MATCH)],
  ].map((steps) => scenario(steps, { options: VAULT }));
}
