import { PIN, WRONG_PIN, type Simulator } from './simulator';

export type Visit = (name: string) => Promise<void>;

export const stopper = (sim: Simulator, visit: Visit) => async (name: string, heading?: string) => {
  if (heading) await sim.sees(heading);
  await visit(name);
};

/** Goes past every screen and alert of the policies, and calls `visit` on each. */
export async function tour(sim: Simulator, visit: Visit) {
  const stop = stopper(sim, visit);
  await sim.toggle('Time passes by itself', false);
  await sim.choose('Weak PINs', 'Warn');
  await sim.choose('PIN attempts', 'Three');
  await sim.choose('Miss delays', '10 s, 1 min, 5 min');
  await stop('sign-in', 'Sample Bank');

  await sim.tap('Sign in');
  await stop('setup', 'Choose how to unlock');
  await sim.tap('Skip for now', 'Settings');
  await stop('settings-none', 'Unlock Setup');
  await sim.press('App switcher');
  await sim.phone.getByRole('img', { name: 'App lock' }).waitFor();
  await stop('privacy-cover');
  await sim.press('Leave', 'Sleep 10 min', 'Return');
  await stop('inactivity', 'Your session has ended');
  await sim.tap('OK', 'Sign in');
  await sim.press('Force-quit', 'Return');
  await stop('cold-launch', 'The app was restarted');

  await sim.tap('OK', 'Sign in', 'Settings', 'Set up faster sign-in');
  await stop('setup-from-settings', 'Choose how to unlock');
  await sim.tap('Use in-app PIN');
  await stop('create', 'Create a PIN');
  await sim.type('1111');
  await stop('weak-pin', 'This PIN is easy to guess');
  await sim.tap('Choose another');
  await sim.type(PIN, '48');
  await stop('repeat', 'Repeat your PIN');
  await sim.page.keyboard.type('00');
  await stop('mismatch', 'Create a PIN');
  await sim.type(PIN, PIN);
  await stop('settings-pin', 'Unlock Setup');
  await sim.tap('Change in-app PIN');
  await stop('verify-current', 'Enter your current PIN');
  await sim.tap('Cancel');
  await sim.press('Step-up');
  await stop('step-up', 'Confirm it’s you');
  await sim.press('Lock now');
  await stop('unlock', 'Enter your PIN');
  await sim.tap('Forgot your PIN?');
  await stop('sign-out', 'Sign out?');
  await sim.tap('Cancel');
  await sim.type(WRONG_PIN);
  await sim.reads('Try again in 0:10');
  await stop('countdown');
  await sim.press('+10 s');
  await sim.type(WRONG_PIN);
  await sim.press('+1 min');
  await sim.type(WRONG_PIN);
  await stop('too-many-attempts', 'Too many wrong PINs');

  await sim.tap('OK');
  await sim.setUpFaceId();
  await stop('app');
  await sim.tap('Settings', 'Switch to an in-app PIN');
  await stop('switch-to-pin', 'Switch to an in-app PIN?');
  await sim.tap('Cancel');
  await sim.press('Lock now');
  await stop('device-lock', 'The app is locked');
  await sim.toggle('Keychain locked', true);
  await sim.press('Force-quit', 'Return');
  await stop('unavailable', 'The app can’t unlock right now');
  await sim.toggle('Keychain locked', false);
  await sim.toggle('Passcode set', false);
  await sim.tap('Try again');
  await stop('passcode-removed', 'Your passcode was turned off');
  await sim.press('Copy log');
  await sim.tap('OK', 'Sign in');
  await stop('setup-no-passcode', 'Choose how to unlock');
  await sim.tap('Use iPhone passcode');
  await stop('no-passcode', 'No passcode is set');
  await sim.toggle('Host’s sign-out takes 5 s', true);
  await sim.press('Roll log back', 'Return');
  await stop('integrity', 'Please sign in again');
  await sim.tap('OK');
  await stop('signing-out', 'Signing you out');

  await sim.toggle('Host’s sign-out takes 5 s', false);
  await sim.choose('Sensor', 'Touch ID');
  await sim.choose('Install', 'Upgrade, old PIN 1234');
  await stop('setup-upgrade', 'Choose how to unlock');
  await sim.tap('Use in-app PIN');
  await stop('verify-legacy', 'Enter your existing PIN');
}
