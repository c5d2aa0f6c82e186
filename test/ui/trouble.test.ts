import { mount, PIN } from './mount';
import { createElement } from 'react';
import { LinkQueue } from '../../src/adapters/navigation/link-queue';
import { reactNative } from './stand-in';

const spoken = () =>
  reactNative.AccessibilityInfo.announceForAccessibilityWithOptions.mock.calls.map(
    ([text]) => text,
  );

async function underDevice(options = {}, rest = {}) {
  const ui = await mount({ options: { biometrics: 'current', ...options }, ...rest });
  await ui.signIn();
  await ui.run(() => ui.lock.chooseMethod('device'));
  await ui.run(() => ui.device.answerPrompt('match'));
  while (ui.lock.getSnapshot().pinPad) await ui.run(() => ui.lock.submitPin(PIN));
  return ui;
}

async function leaveAndReturn(ui) {
  await ui.run(ui.device.background);
  await ui.run(ui.device.foreground);
}

test.each([
  ['iphone', 'en', false, /its passcode.*sign out/],
  ['iphone', 'en', true, /its passcode.*in-app PIN/],
  ['android', 'en', false, /screen lock.*sign out/],
  ['iphone', 'es', true, /su código.*PIN de la app/],
  ['android', 'es', false, /bloqueo de pantalla.*cierra sesión/],
])(
  'a lock-out on %s, in %s, with backupPin %s, says %s',
  async (model, locale, backupPin, says) => {
    const ui = await underDevice({ backupPin }, { hardware: { model }, props: { locale } });
    ui.device.setSensorLockedOut(true);
    await leaveAndReturn(ui);
    expect(ui.texts()).toContainEqual(expect.stringMatching(says));
    expect(spoken().at(-1)).toMatch(says);
  },
);

test('each repeat is shown and spoken, and a cancel is quiet', async () => {
  const ui = await underDevice();
  ui.device.setSensorLockedOut(true);
  await leaveAndReturn(ui);
  for (const repeat of ['Failed 2 times in a row.', 'Failed 3 times in a row.']) {
    await ui.tap('Unlock with Face ID');
    expect(ui.texts()).toContain(repeat);
    expect(spoken().at(-1)).toContain(repeat);
  }
  ui.device.setSensorLockedOut(false);
  await ui.tap('Unlock with Face ID');
  await ui.run(() => ui.device.answerPrompt('cancel'));
  expect(ui.texts().join()).not.toMatch(/Couldn’t|Failed/);
});

test('Unlock Setup with no other method offers to sign out', async () => {
  const ui = await mount({ options: { biometrics: 'current', allowedMethods: ['device'] } });
  ui.device.setKeyCreationFails(true);
  await ui.signIn();
  await ui.tap('Use Face ID');
  expect(ui.texts().join()).toContain('contact the app’s provider');
  await ui.tap('Sign out', 'Sign out');
  expect(ui.all('HostSignIn')).toHaveLength(1);
});

test('a pad that makes a PIN says nothing of the prompt before it', async () => {
  const ui = await mount({ options: { biometrics: 'current' } });
  ui.device.setKeyCreationFails(true);
  await ui.signIn();
  await ui.tap('Use Face ID', 'Use in-app PIN');
  expect(ui.texts().join()).not.toContain('Face ID');
});

describe.each([
  ['the built-in screens', {}],
  ['a host’s own screens', { renderScreen: () => createElement('Own') }],
])('with %s,', (_, props) => {
  test('a failed step-up is an alert, which shields the app until it is closed', async () => {
    const ui = await underDevice({}, { props });
    ui.device.setSensorLockedOut(true);
    await ui.run(() => ui.lock.stepUp('Pay'));
    expect(ui.texts()).toContain('Couldn’t verify you with Face ID');
    expect(ui.shield().props['aria-hidden']).toBe(true);
    await ui.run(() => ui.lock.stepUp('Pay'));
    expect(spoken()).toContain('Failed 2 times in a row.');
    await ui.tap('OK');
    expect(ui.shield().props['aria-hidden']).toBe(false);
  });

  test.each([
    ['Set up again', true],
    ['Not now', false],
  ])('the offer to renew warns, and “%s” answers it', async (answer, prompts) => {
    const ui = await underDevice({ backupPin: true }, { props });
    ui.device.breakProtectedItems();
    await leaveAndReturn(ui);
    await ui.run(ui.lock.usePin);
    await ui.run(() => ui.lock.submitPin(PIN));
    expect(ui.texts()).toContainEqual(expect.stringMatching(/may fix.*every face or fingerprint/));
    await ui.tap(answer);
    expect(ui.device.prompt !== null).toBe(prompts);
    expect(ui.texts()).not.toContain('Set up Face ID again?');
  });
});

test('the settings offer a renewal only where there is a key', async () => {
  const plain = await underDevice({ biometrics: 'any' });
  expect(plain.button('Set up Face ID again')).toBeUndefined();

  const ui = await underDevice();
  const before = ui.device.protectedItems();
  await ui.tap('Set up Face ID again');
  await ui.run(() => ui.device.answerPrompt('match'));
  await ui.run(() => ui.device.answerPrompt('match'));
  expect(ui.device.protectedItems()).not.toEqual(before);
});

test('each button on `unavailable` says that it failed, until the fault has passed', async () => {
  const ui = await mount();
  await ui.setUpPin();
  ui.device.setKeychainLocked(true);
  await ui.run(ui.lock.lockNow);
  await ui.tap('Try again');
  expect(spoken().at(-1)).toMatch(/still isn’t working.*restart.*reinstall.*provider/);
  await ui.tap('Sign out', 'Sign out');
  expect(ui.texts()).toContain('Signing out couldn’t finish yet');
  expect(ui.texts()).toContain('Failed 2 times in a row.');

  ui.device.setKeychainLocked(false);
  await ui.tap('Try again');
  await ui.setUpPin();
  ui.device.setKeychainLocked(true);
  await ui.run(ui.lock.lockNow);
  expect(ui.texts().join()).not.toMatch(/Failed|still isn’t/);
});

test('a router’s link waits behind the offer to renew, and behind a failed renewal', async () => {
  const ui = await underDevice({ backupPin: true });
  const queue = new LinkQueue(ui.lock);
  async function waitsFor(answer) {
    await ui.run(() => queue.add({ url: 'bank://payees', atLaunch: false }, {}));
    expect(queue.take('app')).toBeUndefined();
    await ui.tap(answer);
    expect(queue.take('app')).toBe('bank://payees');
  }
  ui.device.breakProtectedItems();
  await leaveAndReturn(ui);
  await ui.tap('Use in-app PIN', ...PIN);
  await waitsFor('Not now');

  ui.device.setKeyCreationFails(true);
  await ui.tap('Set up Face ID again', ...PIN);
  await waitsFor('OK');
});
