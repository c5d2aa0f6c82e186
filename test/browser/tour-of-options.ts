import { PIN, type Simulator } from './simulator';
import { stopper, type Visit } from './tour';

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
