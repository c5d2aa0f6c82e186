import { playOrExplain } from '../../src/invariants/check';
import { flows } from '../../src/invariants/explore/flows';
import { storyOf, sweep } from '../../src/invariants/explore/sweep';

/** An event that shows that each flow, left alone, does what its name says. */
const MARKS = {
  'first launch': 'Installed',
  'first launch after an upgrade': 'UpgradeOffered',
  'set up a PIN': 'PinRegistered',
  'set up the device': 'MethodSelected',
  'skip set-up': 'MethodSelected',
  'keep the old PIN': 'PinRegistered',
  'drop the old PIN': 'LegacyPinErased',
  'upgrade to the device': 'LegacyPinErased',
  'lockout on the old PIN': 'SignedOut',
  'launch to the PIN pad': 'Locked',
  'unlock by PIN': 'Unlocked',
  miss: 'AttemptFailed',
  'right PIN on the last attempt': 'Unlocked',
  lockout: 'AlertAcknowledged',
  'unlock by the device': 'Unlocked',
  'passcode removed': 'SignedOut',
  'back in time': 'Resumed',
  'back too late': 'SessionExpired',
  'cold launch': 'SessionExpired',
  'change the PIN': 'PinErased',
  'switch to the device': 'PinErased',
  'switch to a PIN': 'HostSignOutConfirmed',
  'sign out': 'HostSignOutConfirmed',
  reinstall: 'Installed',
  restore: 'Installed',
  'log cut': 'IntegrityViolated',
  'step-up by PIN': 'PinVerified',
  'step-up by the device': 'DeviceAuthSucceeded',
  'held action': 'ActionsReleased',
  'lock now': 'Locked',
  'grace period': 'Resumed',
  'idle timeout': 'SessionExpired',
  'miss delay': 'DelayServed',
  pruning: 'LogPruned',
  'tighter policy': 'PolicyAdopted',
};

const play = (story, guide?) => playOrExplain(story, undefined, 0, guide);

describe.each(flows(5))('$name', (flow) => {
  const options = flow.options ?? {};

  test('does what its name says', async () => {
    const story = storyOf(flow, options, { fault: 'fail-once', call: Infinity });
    const { lines } = await play({ ...story, steps: [...story.steps, { do: 'backUp' }] });
    const at = (kind) => lines.findIndex((line) => line.action.do === kind);
    const during = lines.slice(at('arm') + 1, at('backUp'));
    expect(during.flatMap((line) => line.events)).toContain(MARKS[flow.name]);
  });

  test('survives a fault at its port calls, and a second one in the recovery', async () => {
    const counts = await sweep(flow, options, play, { stride: 7, recoveries: 1 });
    expect(counts.faultPoints).toBeGreaterThan(0);
    expect(counts.recoveryPoints).toBeGreaterThan(0);
  });
});
