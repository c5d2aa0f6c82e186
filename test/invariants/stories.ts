import {
  ANSWER_UPDATES,
  arm,
  away,
  breakCall,
  call,
  COPE,
  HOLD_ACROSS,
  KEYCHAIN_LOCKED,
  KILL,
  launch,
  lose,
  MEND,
  REFRESH,
  scenario,
  spoilt,
  STORE,
  using,
} from '../../src/invariants/scenario';

const VAULT = { options: { vault: true } };

/** Each once broke an invariant. They are kept whole, since a seed draws others as the generator grows. */
export const STORIES = {
  'a held action outlasts one sign-in only, even one that a fault hides': scenario(
    [
      using('none'),
      away('away', 400_000),
      call('dismissAlert'),
      HOLD_ACROSS,
      KEYCHAIN_LOCKED,
      using('none'),
    ],
    { options: { idleTimeoutMs: 120_000 } },
  ),
  'an update is not acknowledged while the set that overtook it is unstored': scenario(
    [using('pin'), REFRESH, arm({ fault: 'fail-for-good', call: 1 }), STORE, ANSWER_UPDATES, KILL],
    VAULT,
  ),
  'one failed read does not make starting over forget the PIN that it has to erase': scenario([
    using('pin'),
    spoilt('bad-database'),
    arm({ fault: 'fail-once', call: 1 }),
    call('startOver'),
    KILL,
  ]),
  'a keychain that locks during an erasure is not searched part by part': scenario([
    arm({ fault: 'fail-for-good', call: 18 }),
    launch('reinstall'),
  ]),
  'nor is one that deletes, but reads nothing': scenario([breakCall('secrets.get'), KILL, COPE]),
  'a sign-out during an unfinished first launch is not taken for a restore': {
    ...scenario([call('signOut')]),
    trap: { fault: 'fail-for-good', call: 20 } as const,
  },
  "a retry fails if the host's sign-out fails again": scenario([
    using('pin'),
    breakCall('hostSession.signOut'),
    call('signOut'),
    call('retry'),
  ]),
  'a retry that works, before a second fault, is no dead button': scenario(
    [
      using('device'),
      lose('enrolment'),
      arm({ fault: 'fail-after', call: 6, next: { fault: 'fail-for-good', call: 19 } }),
      KILL,
      MEND,
      call('retry'),
    ],
    { options: { biometrics: 'current' } },
  ),
  'a broken clock does not answer each passed prompt with another': scenario([
    using('device'),
    breakCall('clock.monotonic'),
    KILL,
    COPE,
  ]),
};
