import { OLD_PIN } from '../../src/invariants/generators/devices';
import {
  call,
  choose,
  guess,
  KILL,
  LEAVE,
  RIGHT,
  SIGN_IN,
  using,
} from '../../src/invariants/scenario';

const on = (screen) => ({ screen, alert: null });
const setup = (reason) => ({ setup: { reason }, alert: null });
const pad = (purpose) => ({ pinPad: { purpose }, alert: null });
const alert = (kind) => ({ alert: { kind } });

/** Each screen that the lock can show, and a way to reach it. */
export const SCREENS = [
  { name: 'stopped', shows: on('starting'), steps: [using('pin'), call('stop')] },
  {
    name: 'unavailable',
    shows: on('unavailable'),
    steps: [using('pin'), { do: 'set', control: 'setDiskFull', on: true }, call('lockNow')],
  },
  { name: 'sign-in', shows: on('sign-in'), steps: [] },
  {
    name: 'sign-in under an alert',
    shows: alert('too-many-attempts'),
    steps: [using('pin'), KILL, guess(5)],
  },
  { name: 'first set-up', shows: setup('first-time'), steps: [SIGN_IN] },
  { name: 'upgrade', shows: setup('upgrade'), device: OLD_PIN, steps: [] },
  {
    name: 'set-up from settings',
    shows: setup('settings'),
    steps: [using('none'), call('openSetup')],
  },
  {
    name: 'set-up forced by a policy',
    shows: setup('policy'),
    steps: [using('pin'), { ...KILL, options: { allowedMethods: ['device', 'none'] } }, RIGHT],
  },
  {
    name: 'no passcode',
    shows: alert('no-passcode'),
    device: { passcode: false },
    steps: [SIGN_IN, choose('device')],
  },
  { name: 'new PIN', shows: pad('create'), steps: [SIGN_IN, choose('pin')] },
  { name: 'repeated PIN', shows: pad('repeat'), steps: [SIGN_IN, choose('pin'), RIGHT] },
  {
    name: 'weak PIN warning',
    shows: alert('weak-pin'),
    options: { weakPins: 'warn' },
    steps: [SIGN_IN, choose('pin'), { do: 'type', entry: 'weak' }],
  },
  { name: 'old PIN', shows: pad('verify-legacy'), device: OLD_PIN, steps: [choose('pin')] },
  { name: 'current PIN', shows: pad('verify-current'), steps: [using('pin'), call('changePin')] },
  { name: 'step-up PIN', shows: pad('step-up'), steps: [using('pin'), { do: 'stepUp' }] },
  { name: 'PIN lock', shows: pad('unlock'), steps: [using('pin'), KILL] },
  {
    name: 'PIN lock during a delay',
    shows: { pinEntry: { waitSeconds: 30 } },
    options: { missDelaysMs: [30_000] },
    steps: [using('pin'), KILL, guess(1)],
  },
  {
    name: 'device lock',
    shows: { ...on('device-lock'), prompting: false },
    steps: [using('device'), call('lockNow')],
  },
  {
    name: 'system prompt',
    shows: { ...on('device-lock'), prompting: true },
    steps: [using('device'), KILL],
  },
  { name: 'placeholder', shows: on('placeholder'), steps: [using('none'), LEAVE] },
  {
    name: 'switch warning',
    shows: alert('switch-to-pin'),
    steps: [using('device'), call('switchToPin')],
  },
  ...(['device', 'pin', 'none'] as const).map((method) => ({
    name: `app under ${method}`,
    shows: { ...on('app'), method },
    steps: [using(method)],
  })),
];
