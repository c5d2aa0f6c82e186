import { ACCOUNTS, scenario, type Scenario } from '../../scenario';
import {
  away,
  call,
  choose,
  DELETE,
  FETCH,
  KEEP_METHOD,
  KILL,
  launch,
  lose,
  MATCH,
  RIGHT,
  SIGN_IN,
  signInAs,
  STORE,
  update,
  using,
} from '../../scenario/builders';
import { ANDROID, OLD_ANDROID } from '../devices';
import { INJECT } from './inject';

const VAULT = { vault: true };
const WITH_VAULT = { options: VAULT };
const CURRENT = { biometrics: 'current', backupPin: true } as const;
const [ACCOUNT] = ACCOUNTS;
const withSecret = (method: 'pin' | 'device' | 'none') => [using(method), STORE];
const LEAVE_AND_RETURN = away('grace', 1);

/** Swept if the host's options use the vault, `biometrics: 'current'` or the backup PIN. */
export const KEY_SCENARIOS: Record<string, Scenario> = {
  'make the vault': scenario([INJECT, SIGN_IN], WITH_VAULT),
  'replace a secret': scenario(
    [...withSecret('none'), INJECT, { do: 'store', name: 'token', long: true }, FETCH],
    WITH_VAULT,
  ),
  'delete a secret': scenario([...withSecret('none'), INJECT, DELETE], WITH_VAULT),
  'put the vault under a PIN': scenario(
    [...withSecret('none'), call('openSetup'), choose('pin'), RIGHT, INJECT, RIGHT],
    WITH_VAULT,
  ),
  'open the vault by PIN': scenario(
    [...withSecret('pin'), INJECT, LEAVE_AND_RETURN, RIGHT, FETCH],
    WITH_VAULT,
  ),
  'open the vault by the device': scenario(
    [...withSecret('device'), INJECT, LEAVE_AND_RETURN, MATCH, FETCH],
    WITH_VAULT,
  ),
  'open the vault on Android': scenario(
    [...withSecret('device'), INJECT, LEAVE_AND_RETURN, MATCH, FETCH],
    { device: OLD_ANDROID, options: VAULT },
  ),
  "change the vault's PIN": scenario(
    [...withSecret('pin'), call('changePin'), RIGHT, RIGHT, INJECT, RIGHT],
    WITH_VAULT,
  ),
  'move the vault to the device': scenario(
    [...withSecret('pin'), INJECT, call('switchToDevice'), MATCH],
    { device: ANDROID, options: VAULT },
  ),
  'erase the vault': scenario([...withSecret('none'), INJECT, call('signOut')], WITH_VAULT),
  'reinstall over a vault': scenario(
    [...withSecret('device'), INJECT, launch('reinstall')],
    WITH_VAULT,
  ),
  'a new vault for a kept PIN': scenario(
    [signInAs(ACCOUNT), ...withSecret('pin'), KEEP_METHOD, INJECT, signInAs(ACCOUNT), STORE],
    WITH_VAULT,
  ),
  'the vault comes to a PIN': scenario([using('pin'), update(VAULT), INJECT, RIGHT, STORE], {
    options: { vault: false },
  }),
  'the vault comes to the device': scenario(
    [using('device'), INJECT, update(VAULT), MATCH, STORE],
    { options: { vault: false } },
  ),

  'set up a backup PIN': scenario([SIGN_IN, INJECT, choose('device'), MATCH, RIGHT, RIGHT], {
    options: CURRENT,
  }),
  'unlock by the backup PIN': scenario(
    [using('device'), call('lockNow'), INJECT, call('usePin'), RIGHT],
    { device: ANDROID, options: CURRENT },
  ),
  'a new face, with a backup PIN': scenario(
    [...withSecret('device'), lose('enrolment'), INJECT, KILL, RIGHT],
    { options: { ...CURRENT, ...VAULT } },
  ),
  'a new finger, with no backup PIN': scenario([using('device'), lose('enrolment'), INJECT, KILL], {
    device: OLD_ANDROID,
    options: { biometrics: 'current', backupPin: false },
  }),
};
