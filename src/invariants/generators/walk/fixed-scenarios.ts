import { NEAR_MISSES, WEAK_EXAMPLES } from '../../model/pins';
import {
  ACCOUNTS,
  arm,
  call,
  choose,
  CLEAR_DATA,
  DISK_FULL,
  FETCH,
  KEEP_METHOD,
  KEYCHAIN_LOCKED,
  KILL,
  LEAVE,
  MATCH,
  RECOVER,
  RIGHT,
  scenario,
  set,
  SIGN_IN,
  signInAs,
  STORE,
  TAPS,
  update,
  using,
} from '../../scenario';
import type { Command, Macro, Scenario, Step } from '../../scenario';
import { INJECT } from '../sweep/fault-points';
import { KEY_SCENARIOS } from '../sweep/key-scenarios';
import { sweepScenarios } from '../sweep/scenarios';
import { paymentScenarios } from './payment-scenarios';
import { uploadScenarios } from './upload-scenarios';

const WITH_VAULT = { options: { vault: true } };
const WITH_KEYS = { vault: true, biometrics: 'current', backupPin: true } as const;
const DISK_FREE = set('setDiskFull', false);

/** For rules that need a longer way in than the walk would find. */
export function fixedScenarios(): Scenario[] {
  return [
    ...sweptWithoutFaults(),
    ...weakPins(),
    ...twoSignOutsWhileDown(),
    ...slowHosts(),
    stricterSignOut(),
    leavingAnOpeningVault(),
    ...tapsWithKeys(),
    ...forcedChangesOfMethod(),
    ...paymentScenarios(),
    ...uploadScenarios(),
    // The write that chooses `none` lands and reports an error. The vault's key must outlast that.
    scenario(
      [
        ...[using('pin'), STORE, update({ vault: true, allowedMethods: ['none'] }), RIGHT],
        ...[arm({ fault: 'fail-after', call: 2 }), choose('none'), call('retry'), FETCH],
      ],
      WITH_VAULT,
    ),
    // An update turns the vault on, and forbids a method that has no key.
    ...(['pin', 'device'] as const).map((method) =>
      scenario([using(method), update({ vault: true, allowedMethods: ['none'] }), STORE]),
    ),
    // A write makes the vault before the device has a key to seal it to.
    scenario([using('device'), update({ vault: true }), STORE, KILL, MATCH, FETCH]),
    // An update asks for the current biometrics of a phone that has none.
    scenario([using('device'), update({ biometrics: 'current' }), MATCH], {
      device: { enrolled: false },
    }),
    // A sign-in is reported before the recovery that it has to wait for.
    scenario([DISK_FULL, SIGN_IN, DISK_FREE, { do: 'call', intent: 'retry', then: 'signedIn' }]),
  ];
}

/** A first look at every feature, which finds a gross error soonest. */
function sweptWithoutFaults(): Scenario[] {
  return Object.values({ ...sweepScenarios(5), ...KEY_SCENARIOS }).map((swept) => ({
    ...swept,
    steps: swept.steps.filter((command) => command !== INJECT),
  }));
}

/** The host's sign-out is still under way when another is asked for, or when storage comes back. */
function slowHosts(): Scenario[] {
  return [1, 2, 3, 4, 5, 6, 8, 10].map((turns) => {
    const duringSignOut = (command: Step | Macro): Command => ({
      do: 'race',
      seed: turns,
      moves: [
        { turns: 0, move: call('signOut') },
        { turns, move: command },
      ],
    });
    return scenario([
      SIGN_IN,
      duringSignOut(CLEAR_DATA),
      DISK_FULL,
      SIGN_IN,
      duringSignOut(RECOVER),
    ]);
  });
}

/** A plain sign-out is asked for while the host carries out one that keeps the method. */
function stricterSignOut(): Scenario {
  const attempt = (turns: number): Command[] => [
    signInAs(ACCOUNTS[0]),
    using('pin'),
    {
      do: 'race',
      seed: turns,
      moves: [
        { turns: 0, move: KEEP_METHOD },
        { turns, move: call('signOut') },
      ],
    },
  ];
  return scenario([4, 5, 6, 7, 8].flatMap(attempt));
}

/** The app is left between the prompt's answer and the unlock. */
function leavingAnOpeningVault(): Scenario {
  const attempt = (position: number) => [
    KILL,
    LEAVE,
    arm({ fault: 'leave', call: position }),
    MATCH,
    FETCH,
  ];
  return scenario([using('device'), STORE, ...[1, 2, 3].flatMap(attempt)], WITH_VAULT);
}

/** Each tap while open, locked and away: the walk tries them all only on the host's options. */
function tapsWithKeys(): Scenario[] {
  return [[], [call('lockNow')], [LEAVE]].map((before) => {
    const steps = TAPS.flatMap((tap) => [using('device'), ...before, call(tap)]);
    return scenario(steps, { options: WITH_KEYS });
  });
}

/** An update forbids the method, whose keys must go while the vault stays. */
function forcedChangesOfMethod(): Scenario[] {
  const methods = ['pin', 'device', 'none'] as const;
  return (['pin', 'device'] as const).flatMap((from) =>
    methods
      .filter((to) => to !== from)
      .map((to) => {
        const forbid = update({ ...WITH_KEYS, allowedMethods: [to] });
        return scenario([using(from), STORE, forbid, using(to), FETCH], { options: WITH_KEYS });
      }),
  );
}

function twoSignOutsWhileDown(): Scenario[] {
  const signOuts = [KEEP_METHOD, CLEAR_DATA];
  const before = [signInAs(ACCOUNTS[0]), using('device')];
  const pairs = signOuts.flatMap((first) => signOuts.map((second) => [first, second]));
  return pairs.flatMap((pair) => [
    scenario([...before, DISK_FULL, ...pair]),
    scenario([...before, KEYCHAIN_LOCKED, ...pair, KILL]),
  ]);
}

/** Offers each example as a new PIN, under the policy that warns of weak ones. */
function weakPins(): Scenario[] {
  const offer = (text: string): Command[] =>
    WEAK_EXAMPLES.includes(text)
      ? [{ do: 'submit', text }, call('dismissAlert')]
      : [{ do: 'submit', text }, call('cancel'), choose('pin')];
  return [4, 5, 6, 7, 8].map((pinLength) => {
    const pins = [...WEAK_EXAMPLES, ...NEAR_MISSES].filter(({ length }) => length === pinLength);
    const steps = [SIGN_IN, choose('pin'), ...pins.flatMap(offer)];
    return scenario(steps, { options: { weakPins: 'warn', pinLength } });
  });
}
