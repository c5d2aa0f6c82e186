import assert from 'node:assert/strict';
import { test } from './harness';
import { PIN, type Simulator } from './simulator';

async function onAndroid(sim: Simulator) {
  await sim.toggle('Time passes by itself', false);
  await sim.choose('Model', 'Android');
  await sim.choose('Sensor', 'Fingerprint');
}

test('the camera’s first use, and two trips in a row, need no proof', async (sim) => {
  await onAndroid(sim);
  await sim.setUpPin();
  await sim.press('Camera, first use', '+10 s', 'Return');
  await sim.reports('Camera: open. Return within two minutes, or later');
  await sim.press('+1 min', 'Return');
  await sim.reports('Camera: cheque.jpg');
  await sim.sees('Accounts');

  await sim.press('Two trips in a row', '+10 s', 'Return', '+1 min', 'Return');
  await sim.reports('Cropper: cheque.jpg');
  await sim.sees('Accounts');

  await sim.press('Camera, first use', '+1 min', '+10 s', 'Return', '+1 min', 'Return');
  await sim.logs(/Locked.*trip-too-long/);
});

test('a prompt that Android lost is followed by a new one', async (sim) => {
  await onAndroid(sim);
  await sim.tap('Sign in', 'Use your fingerprint');
  await sim.press('Right finger', 'Leave', 'Return', 'Lose prompt', '+5 min', 'Return', '+10 s');
  await sim.press('Right finger');
  await sim.sees('Accounts');
});

test('sleep counts as away, though the departure is reported at the return', async (sim) => {
  await sim.choose('Grace period', '1 min');
  await sim.setUpPin();
  await sim.press('Sleep 8 h, told at return');
  await sim.sees('Enter your PIN');
});

test('a screen reader’s press puts off the idle timeout', async (sim) => {
  await sim.toggle('Time passes by itself', false);
  await sim.choose('Idle timeout', '15 s');
  await sim.setUpPin();
  await sim.toggle('Press as a screen reader', true);
  await sim.press('+10 s');
  await sim.tap('Settings');
  await sim.press('+10 s');
  await sim.sees('Settings');
  await sim.press('+10 s');
  await sim.sees('Enter your PIN');
});

test('a refresh that is answered after the lock is kept', async (sim) => {
  await sim.toggle('Keep secrets', true);
  await sim.setUpPin();
  await sim.press('Store token', 'Refresh token', 'Lock now', 'Server answers');
  await sim.reports('Refresh token: stored');
  await sim.type(PIN);
  await sim.press('Read token');
  await sim.reports('Read token: tok_sample_5521_new');
});

test('Back on a lock screen leaves an Android app, and Escape leaves no iPhone’s', async (sim) => {
  const icon = sim.page.getByRole('button', { name: 'Open Sample Bank' });
  await sim.setUpPin();
  await sim.press('Lock now');
  await sim.page.keyboard.press('Escape');
  await sim.sees('Enter your PIN');
  assert.equal(await icon.count(), 0);

  await onAndroid(sim);
  await sim.setUpPin();
  await sim.press('Lock now');
  await sim.tap('Forgot your in-app PIN?');
  await sim.press('Back');
  assert.equal(await icon.count(), 0);
  await sim.press('Back', 'Open Sample Bank');
  await sim.sees('Enter your in-app PIN');
});
