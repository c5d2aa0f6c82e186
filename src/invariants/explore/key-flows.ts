import { call } from '../rig/owner';
import { ACCOUNTS } from '../story';
import type { Flow } from './flow';
import {
  ANDROID,
  away,
  choose,
  DELETE,
  FETCH,
  KEEP_METHOD,
  KILL,
  launch,
  lose,
  MATCH,
  OLD_ANDROID,
  RIGHT,
  SIGN_IN,
  signInAs,
  STORE,
  update,
  using,
} from './moves';

const VAULT = { vault: true };
const CURRENT = { biometrics: 'current', backupPin: true } as const;
const [ACCOUNT] = ACCOUNTS;
const withSecret = (method: 'pin' | 'device' | 'none') => [using(method), STORE];
const LEAVE_AND_RETURN = away('grace', 1);

/** The flows of the vault, `biometrics: 'current'` and the backup PIN. */
export const KEY_FLOWS: Flow[] = [
  { name: 'make the vault', options: VAULT, before: [], during: [SIGN_IN] },
  {
    name: 'replace a secret',
    options: VAULT,
    before: withSecret('none'),
    during: [{ do: 'store', name: 'token', long: true }, FETCH],
  },
  { name: 'delete a secret', options: VAULT, before: withSecret('none'), during: [DELETE] },
  {
    name: 'put the vault under a PIN',
    options: VAULT,
    before: [...withSecret('none'), call('openSetup'), choose('pin'), RIGHT],
    during: [RIGHT],
  },
  {
    name: 'open the vault by PIN',
    options: VAULT,
    before: withSecret('pin'),
    during: [LEAVE_AND_RETURN, RIGHT, FETCH],
  },
  {
    name: 'open the vault by the device',
    options: VAULT,
    before: withSecret('device'),
    during: [LEAVE_AND_RETURN, MATCH, FETCH],
  },
  {
    name: 'open the vault on Android',
    device: OLD_ANDROID,
    options: VAULT,
    before: withSecret('device'),
    during: [LEAVE_AND_RETURN, MATCH, FETCH],
  },
  {
    name: "change the vault's PIN",
    options: VAULT,
    before: [...withSecret('pin'), call('changePin'), RIGHT, RIGHT],
    during: [RIGHT],
  },
  {
    name: 'move the vault to the device',
    device: ANDROID,
    options: VAULT,
    before: withSecret('pin'),
    during: [call('switchToDevice'), MATCH],
  },
  {
    name: 'erase the vault',
    options: VAULT,
    before: withSecret('none'),
    during: [call('signOut')],
  },
  {
    name: 'reinstall over a vault',
    options: VAULT,
    before: withSecret('device'),
    during: [launch('reinstall')],
  },
  {
    name: 'a new vault for a kept PIN',
    options: VAULT,
    before: [signInAs(ACCOUNT), ...withSecret('pin'), KEEP_METHOD],
    during: [signInAs(ACCOUNT), STORE],
  },
  {
    name: 'the vault comes to a PIN',
    options: { vault: false },
    before: [using('pin'), update(VAULT)],
    during: [RIGHT, STORE],
  },
  {
    name: 'the vault comes to the device',
    options: { vault: false },
    before: [using('device')],
    during: [update(VAULT), MATCH, STORE],
  },

  {
    name: 'set up a backup PIN',
    options: CURRENT,
    before: [SIGN_IN],
    during: [choose('device'), MATCH, RIGHT, RIGHT],
  },
  {
    name: 'unlock by the backup PIN',
    device: ANDROID,
    options: CURRENT,
    before: [using('device'), call('lockNow')],
    during: [call('usePin'), RIGHT],
  },
  {
    name: 'a new face, with a backup PIN',
    options: { ...CURRENT, ...VAULT },
    before: [...withSecret('device'), lose('enrolment')],
    during: [KILL, RIGHT],
  },
  {
    name: 'a new finger, with no backup PIN',
    device: OLD_ANDROID,
    options: { biometrics: 'current', backupPin: false },
    before: [using('device'), lose('enrolment')],
    during: [KILL],
  },
];
