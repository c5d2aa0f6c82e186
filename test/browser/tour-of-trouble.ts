import { PIN, type Simulator } from './simulator';
import { stopper, type Visit } from './tour';

/** Goes past prompts that fail, the renewal of biometrics, and faults that stay. */
export async function tourOfTrouble(sim: Simulator, visit: Visit, model: 'iPhone' | 'Android') {
  const android = model === 'Android';
  const [unlocker, proof] = android
    ? ['your fingerprint', 'Right finger']
    : ['Face ID', 'Right face'];
  const stop = stopper(sim, (name) => visit(`${model}-${name}`));
  const notice = async (name: string, text: string) => {
    await sim.phone.getByRole('alert').getByText(text).waitFor();
    await stop(name);
  };
  await sim.toggle('Time passes by itself', false);
  if (android) {
    await sim.choose('Model', 'Android');
    await sim.choose('Sensor', 'Fingerprint');
  }
  for (const option of ['Current biometrics only', 'Backup PIN']) await sim.toggle(option, true);

  await sim.toggle('Key cannot be made', true);
  await sim.tap('Sign in', `Use ${unlocker}`);
  await notice('setup-no-key', 'choose another option');
  await sim.toggle('Key cannot be made', false);
  await sim.tap(`Use ${unlocker}`);
  await sim.press(proof);
  await sim.type(PIN, PIN);

  await sim.press('Lock sensor out', 'Step-up');
  await notice('step-up-pad', 'Enter your in-app PIN instead');
  await sim.type(PIN);
  await sim.reports('Step-up: proved');
  await sim.press('Leave', 'End lock-out', 'Break biometrics', 'Return');
  if (android) await sim.press(proof);
  await notice('lock-broken', 'Or use your in-app PIN');
  await sim.tap('Use in-app PIN');
  await notice('unlock-pad', 'Enter your in-app PIN instead');
  await sim.type(PIN);
  await stop('renewal', `Set up ${unlocker} again?`);
  await sim.tap('Set up again');
  await sim.press(proof);

  await sim.tap('Settings');
  await stop('settings', 'Unlock Setup');
  await sim.tap(`Set up ${unlocker} again`);
  await sim.reads('Confirm it’s you before this change.');
  await stop('renewal-pad');
  await sim.toggle('Key cannot be made', true);
  await sim.type(PIN);
  await stop('renewal-failed', `Couldn’t set up ${unlocker} for this app`);
  await sim.toggle('Key cannot be made', false);
  await sim.tap('OK', 'Sign out');

  await sim.toggle('Backup PIN', false);
  await sim.tap('Sign in', `Use ${unlocker}`);
  await sim.press(proof, 'Lock sensor out', 'Step-up');
  await stop('step-up-failed', `Couldn’t verify you with ${unlocker}`);
  await sim.tap('OK');
  await sim.press('Leave', 'Return');
  await sim.tap(`Unlock with ${unlocker}`);
  await notice('locked-out', 'Failed 2 times in a row.');
  if (android) {
    await sim.press('End lock-out');
    await sim.tap(`Unlock with ${unlocker}`);
    await sim.press('Lose prompt', 'Return', '+10 s');
    await notice('stuck', 'Swipe the app away');
  }

  await sim.press('Break keystore', 'Return');
  await sim.reads('secure storage isn’t working');
  await stop('keystore');
  await sim.tap('Try again', 'Try again');
  await notice('keystore-again', 'Failed 2 times in a row.');
  await sim.tap('Sign out and start over', 'Sign out and start over');
  await sim.setUpPin();
  await sim.toggle('Keychain locked', true);
  await sim.press('Lock now');
  await sim.tap('Sign out', 'Sign out');
  await notice('sign-out-unfinished', 'Signing out couldn’t finish yet');
  await sim.choose('Hang', 'Keychain read');
  await sim.tap('Try again');
  await sim.reads('Trying again…');
  await stop('retrying');
}
