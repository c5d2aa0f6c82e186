import { call } from '../rig/owner';
import { ACCOUNTS } from '../story';
import type { Flow } from './flow';
import {
  ANDROID,
  away,
  END_TASKS,
  FALSE_ACTIVE,
  go,
  HOLD_ACROSS,
  HOST_GONE,
  KEEP_METHOD,
  LEAVE,
  linger,
  MATCH,
  OLD_ANDROID,
  RETURN,
  signInAs,
  spoilt,
  STEP_UP,
  TOUCH,
  using,
  WHILE_AWAY,
} from './moves';

const [FIRST, SECOND] = ACCOUNTS;
const asFirst = [call('signOut'), signInAs(FIRST), using('device')];

/** What real phones and their hosts add to the specification's flows. */
export const PHONE_FLOWS: Flow[] = [
  { name: 'long inactive', before: [using('pin')], during: [linger('inactive', 1)] },
  {
    name: 'false active',
    before: [using('device')],
    during: [LEAVE, FALSE_ACTIVE, go('inactive'), RETURN, TOUCH],
  },
  {
    name: "the host's trip",
    before: [END_TASKS, using('pin')],
    during: [WHILE_AWAY, away('zero'), END_TASKS],
  },
  { name: 'host session gone', before: [...asFirst, LEAVE, HOST_GONE], during: [RETURN] },
  {
    name: 'another account signs in',
    before: [...asFirst, LEAVE, HOLD_ACROSS, KEEP_METHOD, RETURN],
    during: [signInAs(SECOND)],
  },
  {
    name: 'start over from a newer format',
    before: [spoilt('newer-format')],
    during: [call('startOver')],
  },
  {
    name: 'start over from a bad database',
    before: [spoilt('bad-database')],
    during: [call('startOver')],
  },
  {
    name: 'unlock on Android',
    device: ANDROID,
    before: [using('device'), call('lockNow')],
    during: [call('authenticate'), MATCH],
  },
  {
    name: 'step-up under a prompt that pauses',
    device: OLD_ANDROID,
    before: [using('device')],
    during: [STEP_UP, MATCH],
  },
];
