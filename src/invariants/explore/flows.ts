import { call } from '../rig/owner';
import type { Move } from '../story';
import type { Flow } from './flow';
import {
  away,
  choose,
  KILL,
  launch,
  MATCH,
  OLD_PIN,
  RIGHT,
  SIGN_IN,
  STEP_UP,
  using,
  wait,
  WRONG,
} from './moves';
import { PHONE_FLOWS } from './phone-flows';

export function flows(maxAttempts: number): Flow[] {
  const allButOne: Move = { do: 'guess', times: maxAttempts - 1 };
  const pinPad = [using('pin'), KILL];
  return [
    { name: 'launch to the PIN pad', before: [using('pin')], during: [KILL] },
    { name: 'unlock by PIN', before: [using('pin')], during: [away('grace', 1), RIGHT] },
    { name: 'miss', before: pinPad, during: [WRONG] },
    {
      name: 'right PIN on the last attempt',
      before: [...pinPad, allButOne, wait('delay')],
      during: [RIGHT],
    },
    { name: 'lockout', before: [...pinPad, allButOne], during: [WRONG, call('dismissAlert')] },
    { name: 'unlock by the device', before: [using('device')], during: [away('grace', 1), MATCH] },
    {
      name: 'passcode removed',
      before: [using('device'), { do: 'set', control: 'setPasscode', on: false }],
      during: [away('zero')],
    },
    { name: 'back in time', before: [using('none')], during: [away('away')] },
    { name: 'back too late', before: [using('none')], during: [away('away', 1)] },
    { name: 'cold launch', before: [using('none')], during: [launch('reboot')] },

    {
      name: 'change the PIN',
      before: [using('pin'), call('changePin')],
      during: [RIGHT, RIGHT, RIGHT],
    },
    {
      name: 'switch to the device',
      before: [using('pin')],
      during: [call('switchToDevice'), MATCH],
    },
    {
      name: 'switch to a PIN',
      before: [using('device'), call('switchToPin')],
      during: [call('confirmAlert')],
    },
    { name: 'sign out', before: [using('pin')], during: [call('signOut')] },

    { name: 'reinstall', before: [using('pin')], during: [launch('reinstall')] },
    { name: 'restore', before: [using('pin')], during: [launch('restoreToNewDevice')] },
    {
      name: 'log cut',
      before: [...pinPad, WRONG],
      during: [launch('kill', { kind: 'cut', depth: 1 })],
    },

    { name: 'step-up by PIN', before: [using('pin')], during: [STEP_UP, RIGHT] },
    { name: 'step-up by the device', before: [using('device')], during: [STEP_UP, MATCH] },
    { name: 'held action', before: pinPad, during: [{ do: 'hold' }, RIGHT] },
    { name: 'lock now', before: [using('pin')], during: [call('lockNow')] },
    {
      name: 'grace period',
      options: { gracePeriodMs: 30_000 },
      before: [using('pin')],
      during: [away('grace')],
    },
    {
      name: 'idle timeout',
      options: { idleTimeoutMs: 60_000 },
      before: [using('none')],
      during: [wait('idle')],
    },
    {
      name: 'miss delay',
      options: { missDelaysMs: [30_000] },
      before: pinPad,
      during: [WRONG, wait('delay')],
    },
    ...PHONE_FLOWS,

    // These need a new phone for each fault, so they come after those that share most of their calls.
    { name: 'first launch', during: [SIGN_IN] },
    { name: 'first launch after an upgrade', device: OLD_PIN, during: [] },
    { name: 'set up a PIN', before: [SIGN_IN], during: [choose('pin'), RIGHT, RIGHT] },
    { name: 'set up the device', before: [SIGN_IN], during: [choose('device'), MATCH] },
    { name: 'skip set-up', before: [SIGN_IN], during: [choose('none')] },
    { name: 'keep the old PIN', device: OLD_PIN, before: [choose('pin')], during: [RIGHT] },
    { name: 'drop the old PIN', device: OLD_PIN, before: [choose('none')], during: [RIGHT] },
    {
      name: 'upgrade to the device',
      device: OLD_PIN,
      before: [],
      during: [choose('device'), MATCH],
    },
    {
      name: 'lockout on the old PIN',
      device: OLD_PIN,
      before: [choose('pin'), allButOne],
      during: [WRONG],
    },

    {
      name: 'pruning',
      options: { maxLogRecords: null },
      before: [using('pin'), ...Array.from({ length: 12 }, () => [STEP_UP, RIGHT]).flat()],
      during: [{ do: 'launch', after: 'kill', options: { maxLogRecords: 50 } }],
    },
    {
      name: 'tighter policy',
      before: [using('pin')],
      during: [{ do: 'launch', after: 'kill', options: { pinLength: 6 } }, RIGHT],
    },
  ];
}
