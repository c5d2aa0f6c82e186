import assert from 'node:assert/strict';
import { test } from './harness';
import { PIN } from './simulator';

test('time that is not active counts, and a false active starts no prompt', async (sim) => {
  await sim.toggle('Time passes by itself', false);
  await sim.tap('Sign in', 'Skip for now');
  await sim.press('Leave', 'False active', '+1 s', 'Sleep 8 h', 'Return');
  await sim.sees('Your session has ended');

  await sim.tap('OK', 'Sign in', 'Settings', 'Set up faster sign-in', 'Use Face ID');
  await sim.press('Right face', 'App switcher', '+5 min', 'Return', 'Right face');
  await sim.logs(/Locked.*inactive/);
  await sim.press('Leave', 'False active');
  await sim.sees('The app is locked');
  assert.equal(await sim.page.getByRole('dialog', { name: 'System prompt' }).count(), 0);
});

test('a hung call ends, and its late answer opens nothing', async (sim) => {
  await sim.setUpPin();
  await sim.press('Lock now');
  await sim.choose('Hang', 'PIN check');
  await sim.type(PIN);
  await sim.press('+1 min');
  await sim.reads('Support code: pin-hasher');
  await sim.press('Answer late');
  await sim.tap('Try again');
  await sim.sees('Enter your PIN');
});

test('a damaged or newer log is set aside, after a question', async (sim) => {
  await sim.setUpPin();
  await sim.press('Newer log', 'Return');
  await sim.reads('Support code: newer-format');
  await sim.tap('Sign out and start over', 'Cancel');
  await sim.tap('Sign out and start over', 'Sign out and start over');
  await sim.logs(/Installed.*start-over/);

  await sim.setUpPin();
  await sim.press('Absurd row', 'Return');
  await sim.tap('Sign out and start over', 'Sign out and start over');

  await sim.setUpPin();
  await sim.press('Damage log', 'Return');
  await sim.tap('Sign out and start over', 'Sign out and start over');
  await sim.sees('Sample Bank');
});

test('a picker needs no proof within its limit, and Fast Refresh needs one', async (sim) => {
  await sim.setUpPin();
  await sim.press('Photo picker', '+1 min', 'Return');
  await sim.reports('Photo picker: cheque.jpg');
  await sim.sees('Accounts');
  await sim.press('Photo picker', '+5 min', 'Return');
  await sim.logs(/Locked.*trip-too-long/);
  await sim.type(PIN);
  await sim.press('Fast Refresh');
  await sim.type(PIN);
  await sim.sees('Accounts');
});

test('a PIN outlasts a session for its own account, and a link one sign-in', async (sim) => {
  await sim.choose('Sign in as', 'Account A');
  await sim.setUpPin();
  await sim.press('Leave', 'Expire session', 'Return', 'Link across a sign-in');
  await sim.tap('Sign in');
  await sim.sees('Offer');
  await sim.tap('Close');

  await sim.press('Sign out, keep method');
  await sim.choose('Sign in as', 'Account B');
  await sim.tap('Sign in');
  await sim.sees('Choose how to unlock');
  await sim.press('Sign out, clear data');
  await sim.logs(/SignedOut.*clearData true/);
});

test('a receipt proves its own challenge and no other', async (sim) => {
  await sim.setUpPin();
  await sim.press('Step-up with receipt');
  await sim.type(PIN);
  await sim.reports('Receipt: valid for $900, refused for $9,000');
});

test('Android: Back cancels what it can, and never reaches the covered app', async (sim) => {
  await sim.choose('Model', 'Android');
  await sim.choose('Sensor', 'Fingerprint');
  await sim.tap('Sign in', 'Use in-app PIN');
  await sim.press('Back');
  await sim.tap('Use your fingerprint');
  await sim.press('Right finger');
  await sim.tap('Settings', 'Switch to an in-app PIN');
  await sim.press('Back', 'Home', 'Return', 'Back', 'Back', 'Return', 'Back');
  await sim.tap('Unlock with your fingerprint');
  await sim.press('Wrong finger', 'Wrong finger', 'Right screen lock');
  await sim.sees('Settings');
  await sim.press('Back');
  await sim.sees('Accounts');
});
