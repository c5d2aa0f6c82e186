import { mount, PIN } from './mount';
import { createElement } from 'react';
import { reactNative, system } from './stand-in';

const onAndroid = (hardware = {}, rest = {}) =>
  mount({ hardware: { model: 'android', sensor: 'touch-id', ...hardware }, ...rest });

const { exitApp } = reactNative.BackHandler;
const APPLE_WORDS = /iPhone|iPad|Face ID|Touch ID|passcode|código/i;

test.each([
  [{}, 'Use your fingerprint', 'Usar tu huella digital'],
  [{ sensor: 'face-id' }, 'Use face recognition', 'Usar el reconocimiento facial'],
  [{ enrolled: false }, 'Use your screen lock', 'Usar el bloqueo de pantalla'],
  [{ sensor: 'none' }, 'Use your screen lock', 'Usar el bloqueo de pantalla'],
  [{ passcode: false }, 'Use your screen lock', 'Usar el bloqueo de pantalla'],
])('Unlock Setup on %j begins with “%s” or “%s”', async (hardware, english, spanish) => {
  const ui = await onAndroid(hardware);
  await ui.signIn();
  expect(ui.buttons()[0]).toBe(english);
  await ui.give({ locale: 'es' });
  expect(ui.buttons()[0]).toBe(spanish);
});

test.each([
  ['en', /screen lock/i],
  ['es', /bloqueo de pantalla/i],
])('in %s, what concerns the screen lock never uses Apple’s words', async (locale, itsName) => {
  const ui = await onAndroid({ enrolled: false }, { props: { locale } });
  const steps = [
    () => ui.signIn(),
    async () => {
      await ui.run(() => ui.lock.chooseMethod('device'));
      await ui.run(() => ui.device.answerPrompt('match'));
    },
    () => ui.run(ui.lock.lockNow),
    async () => {
      await ui.run(ui.device.background);
      ui.device.setPasscode(false);
      await ui.run(ui.device.foreground);
    },
    async () => {
      await ui.run(ui.lock.dismissAlert);
      await ui.signIn();
    },
    () => ui.run(() => ui.lock.chooseMethod('device')),
  ];
  for (const step of steps) {
    await step();
    expect(ui.texts().join()).toMatch(itsName);
    expect(ui.texts().join()).not.toMatch(APPLE_WORDS);
  }
  expect(ui.lock.getSnapshot().alert).toEqual({ kind: 'no-passcode' });
});

test.each([
  ['en', /in-app PIN/],
  ['es', /PIN (actual )?de la app/],
])('in %s, the title of every pad says that it wants the app’s PIN', async (locale, whose) => {
  const ui = await onAndroid({}, { props: { locale } });
  const { lock } = ui;
  await ui.signIn();
  const titles = new Map();
  const enter = () => lock.submitPin(PIN);
  const stepUp = () => lock.stepUp('Pay');
  const create = () => lock.chooseMethod('pin');
  for (const step of [create, enter, enter, lock.changePin, lock.cancel, stepUp, lock.lockNow]) {
    await ui.run(step);
    const heading = ui.all('Text').findLast((text) => text.props.role === 'heading');
    const { pinPad } = lock.getSnapshot();
    if (pinPad) titles.set(pinPad.purpose, heading.props.children);
  }
  expect([...titles.values()]).toEqual(Array(5).fill(expect.stringMatching(whose)));
});

describe.each([
  ['the cover’s dialog', (ui) => ui.all('Modal')[0].props.onRequestClose()],
  ['the activity', () => expect(system.backListeners.at(-1)()).toBe(true)],
])('Back, sent to %s,', (_, press) => {
  const back = (ui) => ui.run(() => press(ui));

  test('closes an alert, then a pad, and leaves the app from a screen that must be answered', async () => {
    const ui = await onAndroid({}, { options: { weakPins: 'warn' } });
    await ui.signIn();
    await ui.tap('Use in-app PIN', ...'1111');
    await back(ui);
    expect(ui.lock.getSnapshot()).toMatchObject({ alert: null, pinPad: { purpose: 'create' } });
    await back(ui);
    expect(exitApp).not.toHaveBeenCalled();
    await back(ui);
    expect(exitApp).toHaveBeenCalledTimes(1);
    expect(ui.lock.getSnapshot().screen).toBe('setup');

    await ui.tap('Use in-app PIN', ...PIN, ...PIN);
    await ui.run(ui.lock.lockNow);
    await ui.tap('Forgot your in-app PIN?');
    await back(ui);
    expect(ui.texts()).not.toContain('Sign out?');
    expect(exitApp).toHaveBeenCalledTimes(1);
    await back(ui);
    expect(exitApp).toHaveBeenCalledTimes(2);
    expect(ui.lock.getSnapshot().pinPad.purpose).toBe('unlock');
  });

  test('leaves a host’s own Unlock Setup that came from the settings', async () => {
    const renderScreen = ({ setup }) => (setup?.cancellable ? createElement('Own') : undefined);
    const ui = await onAndroid({}, { props: { renderScreen } });
    await ui.signIn();
    await ui.tap('Skip for now', 'Set up faster sign-in');
    expect(ui.all('Own')).toHaveLength(1);
    await back(ui);
    expect(ui.lock.getSnapshot().screen).toBe('app');
    expect(system.backListeners).toEqual([]);
  });
});

test('the dialog reaches under the bars, outlasts a change of screen, and can be raised', async () => {
  const ui = await onAndroid();
  await ui.signIn();
  const [dialog] = ui.all('Modal');
  expect(dialog.props).toMatchObject({
    statusBarTranslucent: true,
    navigationBarTranslucent: true,
  });
  await ui.tap('Use in-app PIN');
  expect(ui.all('Modal')[0] === dialog).toBe(true);
  await ui.run(ui.shield().props.onResponderRelease);
  expect(ui.all('Modal')[0] === dialog).toBe(false);
});
