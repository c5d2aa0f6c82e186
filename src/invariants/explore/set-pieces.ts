import { NEAR_MISSES, WEAK_EXAMPLES } from '../model/patterns';
import { call } from '../rig/owner';
import { ACCOUNTS, type Move, type Step, type Story } from '../story';
import { flows } from './flows';
import { KEY_FLOWS } from './key-flows';
import {
  choose,
  CLEAR_DATA,
  FETCH,
  KEEP_METHOD,
  KILL,
  MATCH,
  RIGHT,
  set,
  SIGN_IN,
  signInAs,
  STORE,
  update,
  using,
} from './moves';

/** Each flow once, with no fault: a first look at every feature, which finds a gross fault soonest. */
function plainFlows(): Story[] {
  return [...flows(5), ...KEY_FLOWS].map(({ device = {}, options = {}, before = [], during }) => ({
    device,
    options,
    steps: [...before, ...during],
  }));
}

/** Stories for rules that need a longer way in than a tour would find. */
export function setPieces(): Story[] {
  return [
    ...plainFlows(),
    ...weakPinStories(),
    ...twoSignOutsWhileDown(),
    ...slowHosts(),
    ...leavingAnOpeningVault(),
    ...RARE_STORIES,
  ];
}

const RARE_STORIES: Story[] = [
  // The write that chooses `none` lands and reports an error, and the vault's key must outlast that.
  {
    device: {},
    options: { vault: true },
    steps: [
      ...[using('pin'), STORE, update({ vault: true, allowedMethods: ['none'] }), RIGHT],
      { do: 'arm', trap: { fault: 'fail-after', call: 2 } },
      ...[choose('none'), call('retry'), FETCH],
    ],
  },
  // An update asks for the current biometrics of a phone that has none.
  {
    device: { enrolled: false },
    options: {},
    steps: [using('device'), update({ biometrics: 'current' }), MATCH],
  },
  // A sign-in is reported before the recovery that it has to wait for.
  {
    device: {},
    options: {},
    steps: [
      set('setDiskFull', true),
      SIGN_IN,
      set('setDiskFull', false),
      { do: 'call', intent: 'retry', then: 'signedIn' },
    ],
  },
];

/** The host's sign-out is still under way when another is asked for, or when storage comes back. */
function slowHosts(): Story[] {
  const race = (turns: number, first: Move, ...later: Move[]): Step => ({
    do: 'race',
    seed: turns,
    moves: [{ turns: 0, move: first }, ...later.map((move) => ({ turns, move }))],
  });
  return [1, 2, 3, 4, 5, 6, 8, 10].map((turns) => ({
    device: {},
    options: {},
    steps: [
      ...[SIGN_IN, race(turns, call('signOut'), CLEAR_DATA)],
      ...[set('setDiskFull', true), SIGN_IN, race(turns, call('signOut'), { do: 'recover' })],
    ],
  }));
}

/** The app is left between the prompt's answer and the unlock. */
function leavingAnOpeningVault(): Story[] {
  const attempts = [1, 2, 3].flatMap((position): Move[] => [
    KILL,
    { do: 'arm', trap: { fault: 'leave', call: position } },
    MATCH,
    FETCH,
  ]);
  return [{ device: {}, options: { vault: true }, steps: [using('device'), STORE, ...attempts] }];
}

function twoSignOutsWhileDown(): Story[] {
  const signOuts = [KEEP_METHOD, CLEAR_DATA];
  const before = [signInAs(ACCOUNTS[0]), using('device'), set('setDiskFull', true)];
  return signOuts.flatMap((first) =>
    signOuts.map((second) => ({ device: {}, options: {}, steps: [...before, first, second] })),
  );
}

/** Offers each example as a new PIN, under the policy that warns of weak ones. */
function weakPinStories(): Story[] {
  const offer = (text: string): Move[] =>
    WEAK_EXAMPLES.includes(text)
      ? [{ do: 'submit', text }, call('dismissAlert')]
      : [{ do: 'submit', text }, call('cancel'), choose('pin')];
  return [4, 5, 6, 7, 8].map((pinLength) => {
    const pins = [...WEAK_EXAMPLES, ...NEAR_MISSES].filter(({ length }) => length === pinLength);
    const steps = [SIGN_IN, choose('pin'), ...pins.flatMap(offer)];
    return { device: {}, options: { weakPins: 'warn', pinLength }, steps };
  });
}
