import { test } from './harness';
import { PIN } from './simulator';

test('the token is read only while unlocked, and goes with the session', async (sim) => {
  await sim.toggle('Keep secrets', true);
  await sim.setUpPin();
  await sim.press('Store token', 'Force-quit', 'Return', 'Read token');
  await sim.reports('Read token: locked');
  await sim.type(PIN);
  await sim.press('Read token');
  await sim.reports('Read token: tok_sample_5521');
  await sim.press('Sign out, keep method');
  await sim.tap('Sign in');
  await sim.press('Read token');
  await sim.reports('Read token: none stored');
});

test('after a new face, the backup PIN still opens the vault', async (sim) => {
  for (const option of ['Keep secrets', 'Current biometrics only', 'Backup PIN']) {
    await sim.toggle(option, true);
  }
  await sim.tap('Sign in', 'Use Face ID');
  await sim.press('Right face');
  await sim.type(PIN, PIN);
  await sim.press('Store token', 'Leave', 'Enrol a face or finger', 'Return');
  await sim.sees('Your biometrics have changed');
  await sim.tap('OK');
  await sim.type(PIN);
  await sim.sees('Choose how to unlock');
  await sim.press('Read token');
  await sim.reports('Read token: tok_sample_5521');
});
