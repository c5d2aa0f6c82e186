import {
  ANSWER_UPDATES,
  arm,
  away,
  call,
  HOLD_ACROSS,
  KEYCHAIN_LOCKED,
  KILL,
  launch,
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
};
