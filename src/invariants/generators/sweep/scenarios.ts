import {
  ACCOUNTS,
  away,
  call,
  choose,
  CLEAR_DATA,
  DISK_FULL,
  END_TASKS,
  FAILED_UPLOAD,
  FALSE_ACTIVE,
  guess,
  HOLD,
  HOLD_ACROSS,
  HOST_GONE,
  INACTIVE,
  KEEP_METHOD,
  KEYCHAIN_LOCKED,
  KILL,
  launch,
  LEAVE,
  linger,
  MATCH,
  MEND,
  naming,
  RETURN,
  RIGHT,
  scenario,
  set,
  SIGN_IN,
  signInAs,
  spoilt,
  STEP_UP,
  TOUCH,
  update,
  UPLOAD,
  using,
  wait,
  WHILE_AWAY,
  WRONG,
  type Scenario,
} from '../../scenario';
import { ANDROID, OLD_ANDROID, OLD_PIN } from '../devices';
import { INJECT } from './fault-points';

const [FIRST, SECOND] = ACCOUNTS;
const asFirst = [call('signOut'), signInAs(FIRST), using('device')];
const stricter = [KEEP_METHOD, CLEAR_DATA];
const longLog = [using('pin'), ...Array.from({ length: 12 }, () => [STEP_UP, RIGHT]).flat()];
const pinPad = [using('pin'), KILL];

/**
 * What the sweep injects faults into, by name. Add a scenario here, or to key-scenarios.ts if it
 * needs the vault or a protected key. The commands before `INJECT` prepare the lock, and faults go
 * into those after it. In test/invariants/marks.ts, name an event that shows that it does what it
 * says. Then run `npx jest test/invariants/sweep test/invariants/key-sweep -t NAME`.
 */
export function sweepScenarios(maxAttempts: number): Record<string, Scenario> {
  const allButOne = guess(maxAttempts - 1);
  return {
    'launch to the PIN pad': scenario([using('pin'), INJECT, KILL]),
    'unlock by PIN': scenario([using('pin'), INJECT, away('grace', 1), RIGHT]),
    miss: scenario([...pinPad, INJECT, WRONG]),
    'right PIN on the last attempt': scenario([...pinPad, allButOne, wait('delay'), INJECT, RIGHT]),
    lockout: scenario([...pinPad, allButOne, INJECT, WRONG, call('dismissAlert')]),
    'unlock by the device': scenario([using('device'), INJECT, away('grace', 1), MATCH]),
    'passcode removed': scenario([
      using('device'),
      set('setPasscode', false),
      INJECT,
      away('zero'),
    ]),
    'back in time': scenario([using('none'), INJECT, away('away')]),
    'back too late': scenario([using('none'), INJECT, away('away', 1)]),
    'cold launch': scenario([using('none'), INJECT, launch('reboot')]),

    'change the PIN': scenario([using('pin'), call('changePin'), INJECT, RIGHT, RIGHT, RIGHT]),
    'switch to the device': scenario([using('pin'), INJECT, call('switchToDevice'), MATCH]),
    'confirm a switch to the device': scenario(
      [using('pin'), INJECT, call('switchToDevice'), RIGHT, MATCH],
      { options: { confirmMethodChange: true } },
    ),
    'switch to a PIN': scenario([
      using('device'),
      call('switchToPin'),
      INJECT,
      call('confirmAlert'),
    ]),
    'sign out': scenario([using('pin'), INJECT, call('signOut')]),

    reinstall: scenario([using('pin'), INJECT, launch('reinstall')]),
    restore: scenario([using('pin'), INJECT, launch('restoreToNewDevice')]),
    'log cut': scenario([...pinPad, WRONG, INJECT, launch('kill', { kind: 'cut', depth: 1 })]),

    'step-up by PIN': scenario([using('pin'), INJECT, STEP_UP, RIGHT]),
    'step-up by the device': scenario([using('device'), INJECT, STEP_UP, MATCH]),
    'held action': scenario([...pinPad, INJECT, HOLD, RIGHT]),
    'lock now': scenario([using('pin'), INJECT, call('lockNow')]),
    'grace period': scenario([using('pin'), INJECT, away('grace')], {
      options: { gracePeriodMs: 30_000 },
    }),
    'idle timeout': scenario([using('none'), INJECT, wait('idle')], {
      options: { idleTimeoutMs: 60_000 },
    }),
    'miss delay': scenario([...pinPad, INJECT, WRONG, wait('delay')], {
      options: { missDelaysMs: [30_000] },
    }),

    // What real phones and their hosts add to the specification.
    'long inactive': scenario([using('pin'), INJECT, linger('inactive', 1)]),
    'false active': scenario([
      using('device'),
      INJECT,
      LEAVE,
      FALSE_ACTIVE,
      INACTIVE,
      RETURN,
      TOUCH,
    ]),
    "the host's trip": scenario([
      END_TASKS,
      using('pin'),
      INJECT,
      WHILE_AWAY,
      away('zero'),
      END_TASKS,
    ]),
    'host session gone': scenario([...asFirst, LEAVE, HOST_GONE, INJECT, RETURN]),
    'another account signs in': scenario([
      ...asFirst,
      LEAVE,
      HOLD_ACROSS,
      KEEP_METHOD,
      RETURN,
      INJECT,
      signInAs(SECOND),
    ]),
    'sign out on a full disk': scenario([...asFirst, DISK_FULL, INJECT, ...stricter, MEND, KILL]),
    'sign out under a locked keychain': scenario([
      ...asFirst,
      KEYCHAIN_LOCKED,
      KILL,
      INJECT,
      ...stricter,
      MEND,
      KILL,
    ]),
    'name the account': scenario([call('signOut'), SIGN_IN, using('pin'), INJECT, naming(FIRST)]),
    'start over from a newer format': scenario([spoilt('newer-format'), INJECT, call('startOver')]),
    'start over from a bad database': scenario([
      using('pin'),
      spoilt('bad-database'),
      INJECT,
      call('startOver'),
      KILL,
    ]),
    'unlock on Android': scenario(
      [using('device'), call('lockNow'), INJECT, call('authenticate'), MATCH],
      { device: ANDROID },
    ),
    'step-up under a prompt that pauses': scenario([using('device'), INJECT, STEP_UP, MATCH], {
      device: OLD_ANDROID,
    }),

    // These need a new harness for each fault, so those that share their calls go first.
    'first launch': scenario([SIGN_IN]),
    'first launch after an upgrade': scenario([], { device: OLD_PIN }),
    'adopt a session': scenario([choose('none')], {
      device: { upgradeFrom: { version: '3.32.0' } },
      options: { adoptSession: true },
    }),
    'set up a PIN': scenario([SIGN_IN, INJECT, choose('pin'), RIGHT, RIGHT]),
    'set up the device': scenario([SIGN_IN, INJECT, choose('device'), MATCH]),
    'skip set-up': scenario([SIGN_IN, INJECT, choose('none')]),
    'keep the old PIN': scenario([choose('pin'), INJECT, RIGHT], { device: OLD_PIN }),
    'drop the old PIN': scenario([choose('none'), INJECT, RIGHT], { device: OLD_PIN }),
    'upgrade to the device': scenario([INJECT, choose('device'), MATCH], { device: OLD_PIN }),
    'lockout on the old PIN': scenario([choose('pin'), allButOne, INJECT, WRONG], {
      device: OLD_PIN,
    }),

    pruning: scenario([...longLog, INJECT, update({ maxLogRecords: 50 })], {
      options: { maxLogRecords: null },
    }),
    'pruning after an upload': scenario([FAILED_UPLOAD, ...longLog, INJECT, UPLOAD, STEP_UP], {
      options: { maxLogRecords: 50 },
    }),
    'tighter policy': scenario([using('pin'), INJECT, update({ pinLength: 6 }), RIGHT]),
  };
}
