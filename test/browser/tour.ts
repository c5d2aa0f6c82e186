import { PIN, WRONG_PIN, type Simulator } from './simulator';

type Visit = (name: string) => Promise<void>;

const stopper = (sim: Simulator, visit: Visit) => async (name: string, heading?: string) => {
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

/** Goes past what the vault's options, starting over and Android add. */
export async function tourOfOptions(sim: Simulator, visit: Visit, model: 'iPhone' | 'Android') {
  const android = model === 'Android';
  const [unlocker, proof] = android
    ? ['your fingerprint', 'Right finger']
    : ['Face ID', 'Right face'];
  const stop = stopper(sim, (name) => visit(`${model}-${name}`));
  await sim.toggle('Time passes by itself', false);
  if (android) {
    await sim.choose('Model', 'Android');
    await sim.choose('Sensor', 'Fingerprint');
    await sim.tap('Sign in');
    await stop('setup', 'Choose how to unlock');
    await sim.tap('Use in-app PIN');
    await stop('create', 'Create an in-app PIN');
    await sim.tap('Cancel', 'Use your fingerprint');
    await sim.press(proof, 'Leave');
    await sim.toggle('Screen lock set', false);
    await sim.press('Return');
    await stop('screen-lock-removed', 'Your screen lock was turned off');
    await sim.tap('OK', 'Sign in');
    await stop('setup-no-screen-lock', 'Choose how to unlock');
    await sim.tap('Use your screen lock');
    await stop('no-screen-lock', 'No screen lock is set');
    await sim.choose('Sensor', 'Fingerprint');
  }

  await sim.toggle('Biometrics enrolled', false);
  for (const option of ['Current biometrics only', 'Backup PIN']) await sim.toggle(option, true);
  await sim.tap('Sign in');
  await stop('setup-not-enrolled', 'Choose how to unlock');
  await sim.tap(`Use ${unlocker}`);
  await stop('no-biometrics', 'No face or fingerprint is available');
  await sim.tap('OK');
  await sim.toggle('Biometrics enrolled', true);
  await sim.press('Leave', 'Return');
  await stop('setup-current', 'Choose how to unlock');
  await sim.tap(`Use ${unlocker}`);
  await sim.press(proof);
  await stop('create-backup', 'Create a backup PIN');
  await sim.type(PIN, PIN);
  await sim.tap('Settings');
  await stop('settings-backup', 'Unlock Setup');
  await sim.press('Lock now');
  await stop('device-lock-backup', 'The app is locked');
  await sim.tap('Use in-app PIN');
  await sim.button('Cancel').waitFor();
  await stop('unlock-backup');
  await sim.type(PIN);
  await sim.press('Leave', 'Enrol a face or finger', 'Return');
  await stop('biometrics-changed', 'Your biometrics have changed');
  await sim.tap('OK');
  await sim.type(PIN);
  await stop('setup-again', 'Choose how to unlock');

  await sim.press(android ? 'Damage log' : 'Newer log', 'Return');
  await stop('can-start-over', 'The app can’t unlock right now');
  await sim.tap('Sign out and start over');
  await stop('start-over', 'Start over?');
  await sim.tap('Sign out and start over');
  if (android) return;

  for (const option of ['Current biometrics only', 'Backup PIN']) await sim.toggle(option, false);
  await sim.toggle('Keep secrets', true);
  await sim.setUpFaceId();
  await sim.press('Leave', 'Lose unlock key', 'Return');
  await stop('key-missing', 'The unlock key is missing');
  await sim.choose('Hang', 'Keychain read');
  await sim.press('Force-quit', 'Return');
  await sim.button('Sign out').waitFor();
  await stop('taking-long');
}
