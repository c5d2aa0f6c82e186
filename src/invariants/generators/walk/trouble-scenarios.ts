import { LOST_MS, OFFER_MS } from '../../model/rules';
import {
  answer,
  away,
  BREAK_KEY,
  call,
  choose,
  FETCH,
  KILL,
  LOCKED_OUT,
  LOSE_PROMPT,
  MATCH,
  MEND,
  NO_NEW_KEYS,
  RETURN,
  RIGHT,
  scenario,
  set,
  SIGN_IN,
  STEP_UP,
  STORE,
  using,
  wait,
  WRONG,
  type Command,
  type Scenario,
} from '../../scenario';
import { ANDROID, OLD_ANDROID } from '../devices';

const CURRENT = { biometrics: 'current' } as const;
const BACKUP = { ...CURRENT, backupPin: true } as const;
const [CONFIRM, DISMISS, CANCEL] = [call('confirmAlert'), call('dismissAlert'), call('cancel')];
const [RENEW, USE_PIN, UNLOCK] = [call('renewDevice'), call('usePin'), call('authenticate')];
const FAIL = answer('failed');
const OFFERED = [call('lockNow'), UNLOCK, FAIL, USE_PIN, RIGHT];
const NOTICED = [RETURN, wait('zero', LOST_MS - 1), wait('zero', 1)];

/** Prompts that fail or are lost, and the renewal of a key. */
export function troubleScenarios(): Scenario[] {
  return [...offers(), ...renewals(), ...failingPrompts(), ...lostPrompts()];
}

function withDevice(
  steps: Command[],
  options: Scenario['options'],
  device: Scenario['device'] = {},
) {
  return scenario([using('device'), ...steps], { device, options });
}

function offers(): Scenario[] {
  const without = (control: 'setEnrolled' | 'setBiometricPermission') => [
    ...[call('lockNow'), UNLOCK, FAIL, USE_PIN, set(control, false)],
    ...[{ do: 'linger', how: 'advance', span: { limit: 'zero', plusMs: 0 } } as const, RIGHT],
  ];
  const answers: Command[][] = [
    [CONFIRM, MATCH, CONFIRM],
    [DISMISS, CONFIRM],
    [CONFIRM, answer('cancel'), CONFIRM],
    [CONFIRM, FAIL, CONFIRM, DISMISS],
    [wait('zero', OFFER_MS), CONFIRM, MATCH],
    [wait('zero', OFFER_MS + 1), CONFIRM, RIGHT, MATCH],
    [RENEW, CANCEL, CONFIRM],
    [call('switchToPin'), DISMISS, call('changePin'), DISMISS, CANCEL, STEP_UP, CONFIRM, MATCH],
  ];
  const mended = [
    STORE,
    BREAK_KEY,
    KILL,
    MATCH,
    USE_PIN,
    RIGHT,
    CONFIRM,
    MATCH,
    KILL,
    MATCH,
    FETCH,
  ];
  return [
    withDevice(
      answers.flatMap((steps) => [...OFFERED, ...steps]),
      BACKUP,
    ),
    withDevice([...without('setBiometricPermission'), CONFIRM, DISMISS, RENEW, DISMISS], BACKUP),
    // With no key, there is nothing to renew.
    withDevice([...OFFERED, CONFIRM, RENEW], { backupPin: true }),
    ...[{}, ANDROID].map((device) => withDevice(mended, { ...BACKUP, vault: true }, device)),
  ];
}

function renewals(): Scenario[] {
  const unenrolled = [set('setBiometricPermission', false), RENEW];
  return [
    withDevice([RENEW, WRONG, RIGHT, MATCH, NO_NEW_KEYS, RENEW, RIGHT, RENEW, CANCEL], BACKUP),
    withDevice([RENEW, FAIL, RENEW, MATCH, FAIL, RENEW, MATCH, MATCH, ...unenrolled], CURRENT),
    withDevice([RENEW, RIGHT, FAIL, call('changePin'), CANCEL, call('changePin'), RIGHT], BACKUP),
    withDevice([BREAK_KEY, RENEW, MATCH, DISMISS], CURRENT, OLD_ANDROID),
    withDevice([STORE, ...unenrolled, MATCH, MATCH, KILL, MATCH, FETCH], { vault: true }),
  ];
}

function failingPrompts(): Scenario[] {
  const stepUps = [
    ...[STEP_UP, USE_PIN, MATCH, WRONG, RIGHT, STEP_UP, FAIL, CANCEL, USE_PIN],
    ...[LOCKED_OUT, STEP_UP, RIGHT, call('lockNow'), UNLOCK, UNLOCK, USE_PIN, CANCEL],
  ];
  const twice = [choose('device'), choose('device')];
  return [
    withDevice(stepUps, BACKUP),
    withDevice([STEP_UP, USE_PIN, FAIL, STEP_UP, answer('error'), CONFIRM, DISMISS], {}),
    scenario([SIGN_IN, NO_NEW_KEYS, ...twice, MEND, choose('device'), answer('cancel')], {
      options: CURRENT,
    }),
    scenario([using('none'), call('openSetup'), LOCKED_OUT, ...twice, DISMISS, CANCEL], {
      options: CURRENT,
    }),
  ];
}

function lostPrompts(): Scenario[] {
  const lostTwice = [
    KILL,
    LOSE_PROMPT,
    wait('away', 1),
    ...NOTICED,
    LOSE_PROMPT,
    ...NOTICED,
    MATCH,
  ];
  const duringStepUp = [STEP_UP, LOSE_PROMPT, ...NOTICED, MATCH];
  return [
    ...[ANDROID, OLD_ANDROID].map((device) =>
      withDevice([...lostTwice, ...duringStepUp, away('zero')], {}, device),
    ),
    withDevice(duringStepUp, { gracePeriodMs: 30_000 }, ANDROID),
    withDevice([KILL, LOSE_PROMPT, ...NOTICED, UNLOCK, USE_PIN, RIGHT], BACKUP, ANDROID),
  ];
}
