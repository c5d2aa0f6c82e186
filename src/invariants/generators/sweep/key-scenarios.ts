import type { Method } from '../../../index';
import {
  ACCEPT,
  ACCOUNTS,
  ANSWER_UPDATES,
  away,
  BREAK_KEY,
  call,
  choose,
  DELETE,
  FETCH,
  FETCH_LATER,
  KEEP_METHOD,
  KEYCHAIN_LOCKED,
  KILL,
  launch,
  LEAVE,
  lose,
  MATCH,
  MEND,
  PAY,
  REFRESH,
  RETURN,
  RIGHT,
  scenario,
  SIGN_IN,
  signInAs,
  STEP_UP,
  STORE,
  update,
  using,
  type Command,
  type Scenario,
} from '../../scenario';
import { ANDROID, OLD_ANDROID, OLD_PIN } from '../devices';
import { INJECT } from './fault-points';

const VAULT = { vault: true };
const CURRENT = { biometrics: 'current', backupPin: true } as const;
const [ACCOUNT] = ACCOUNTS;
const AWAY = away('grace', 1);

/** With the vault on, and a secret stored under `method`. */
function withSecret(method: Method, steps: Command[], device: Scenario['device'] = {}): Scenario {
  return scenario([using(method), STORE, ...steps], { device, options: VAULT });
}

/** Swept if the host's options use the vault, `biometrics: 'current'` or the backup PIN. */
export const KEY_SCENARIOS: Record<string, Scenario> = {
  'make the vault': scenario([INJECT, SIGN_IN], { options: VAULT }),
  'replace a secret': withSecret('none', [
    INJECT,
    { do: 'store', name: 'token', long: true },
    FETCH,
  ]),
  'delete a secret': withSecret('none', [INJECT, DELETE]),
  // A write that hangs lands after those that follow it.
  'write a secret again and again': withSecret('pin', [INJECT, STORE, DELETE, STORE]),
  'write a secret while locked': withSecret('pin', [KILL, FETCH_LATER, INJECT, STORE, KILL]),
  'write a secret under a locked keychain': withSecret('pin', [
    KEYCHAIN_LOCKED,
    LEAVE,
    STORE,
    MEND,
    INJECT,
    RETURN,
  ]),
  'refresh a secret across a lock': withSecret('pin', [
    REFRESH,
    INJECT,
    call('lockNow'),
    ANSWER_UPDATES,
    KILL,
  ]),
  'replace a secret during its refresh': withSecret('pin', [
    REFRESH,
    INJECT,
    STORE,
    ANSWER_UPDATES,
    KILL,
  ]),
  'refresh across a new sign-in': withSecret('none', [
    REFRESH,
    INJECT,
    call('signOut'),
    SIGN_IN,
    ANSWER_UPDATES,
  ]),
  'write before the first unlock': scenario([using('pin'), update(VAULT), INJECT, STORE, RIGHT], {
    options: { vault: false },
  }),
  'write during an upgrade': scenario([INJECT, STORE, choose('pin'), RIGHT], {
    device: OLD_PIN,
    options: VAULT,
  }),
  'put the vault under a PIN': withSecret('none', [
    call('openSetup'),
    choose('pin'),
    RIGHT,
    INJECT,
    RIGHT,
  ]),
  'open the vault by PIN': withSecret('pin', [INJECT, AWAY, RIGHT, FETCH]),
  'open the vault by the device': withSecret('device', [INJECT, AWAY, MATCH, FETCH]),
  'open the vault on Android': withSecret('device', [INJECT, AWAY, MATCH, FETCH], OLD_ANDROID),
  "change the vault's PIN": withSecret('pin', [call('changePin'), RIGHT, RIGHT, INJECT, RIGHT]),
  'move the vault to the device': withSecret(
    'pin',
    [INJECT, call('switchToDevice'), MATCH],
    ANDROID,
  ),
  'erase the vault': withSecret('none', [INJECT, call('signOut')]),
  'reinstall over a vault': withSecret('device', [INJECT, launch('reinstall')]),
  'a new vault for a kept PIN': scenario(
    [signInAs(ACCOUNT), using('pin'), STORE, KEEP_METHOD, INJECT, signInAs(ACCOUNT), STORE],
    { options: VAULT },
  ),
  'the vault comes to a PIN': scenario([using('pin'), update(VAULT), INJECT, RIGHT, STORE], {
    options: { vault: false },
  }),
  'the vault comes to the device': scenario(
    [using('device'), INJECT, update(VAULT), MATCH, STORE],
    { options: { vault: false } },
  ),
  'pay by PIN': withSecret('pin', [INJECT, PAY, RIGHT]),
  'pay by the device': withSecret('device', [INJECT, PAY, ACCEPT, MATCH]),

  'set up a backup PIN': scenario([SIGN_IN, INJECT, choose('device'), MATCH, RIGHT, RIGHT], {
    options: CURRENT,
  }),
  'unlock by the backup PIN': scenario(
    [using('device'), call('lockNow'), INJECT, call('usePin'), RIGHT],
    { device: ANDROID, options: CURRENT },
  ),
  'renew the key by the old one': withSecret('device', [INJECT, call('renewDevice'), MATCH, MATCH]),
  'renew a broken key by the backup PIN': scenario(
    [
      using('device'),
      STORE,
      BREAK_KEY,
      KILL,
      call('usePin'),
      RIGHT,
      INJECT,
      call('confirmAlert'),
      MATCH,
    ],
    { options: { ...CURRENT, ...VAULT } },
  ),
  'step-up by the backup PIN': scenario([using('device'), STEP_UP, INJECT, call('usePin'), RIGHT], {
    device: ANDROID,
    options: CURRENT,
  }),
  'a new face, with a backup PIN': scenario(
    [using('device'), STORE, lose('enrolment'), INJECT, KILL, RIGHT],
    { options: { ...CURRENT, ...VAULT } },
  ),
  'a new finger, with no backup PIN': scenario([using('device'), lose('enrolment'), INJECT, KILL], {
    device: OLD_ANDROID,
    options: { biometrics: 'current', backupPin: false },
  }),
};
