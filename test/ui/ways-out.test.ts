import { mount, PIN } from './mount';
import { act } from 'react';

test('a damaged log is set aside only after a question', async () => {
  const ui = await mount();
  await ui.setUpPin();
  ui.device.setLogDamaged(true);
  await ui.run(ui.lock.lockNow);
  await ui.tap('Try again');
  expect(ui.texts().join()).toContain('security data can’t be read');
  await ui.tap('Sign out and start over', 'Cancel');
  expect(ui.device.logsSetAside).toHaveLength(0);
  await ui.tap('Sign out and start over', 'Sign out and start over');
  expect(ui.device.logsSetAside).toHaveLength(1);
  expect(ui.all('HostSignIn')).toHaveLength(1);
});

test('a fault that may pass does not offer to start over', async () => {
  const ui = await mount();
  await ui.setUpPin();
  ui.device.setKeychainLocked(true);
  await ui.run(ui.lock.lockNow);
  expect(ui.buttons().slice(-2)).toEqual(['Try again', 'Sign out']);
});

describe('a hung call', () => {
  beforeEach(
    () => void jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'], advanceTimers: 1 }),
  );
  afterEach(() => void jest.useRealTimers());

  // `settled()` would wait for the hung call.
  const begin = (action) =>
    act(async () => {
      void action();
      await jest.advanceTimersByTimeAsync(20);
    });

  const SITUATIONS = {
    async 'the launch screen'(ui) {
      await ui.setUpPin();
      await ui.run(ui.lock.stop);
      ui.device.hang('secrets.get');
      await begin(ui.lock.start);
    },
    async 'Unlock Setup'(ui) {
      await ui.signIn();
      ui.device.hang('systemAuth.authenticate');
      await begin(ui.button('Use Face ID').props.onPress);
    },
    async 'a pad that has only Cancel'(ui) {
      await ui.signIn();
      await ui.tap('Use in-app PIN', ...PIN);
      ui.device.hang('pinHasher.hash');
      await begin(() => ui.lock.submitPin(PIN));
    },
  };

  test('is not what an open Android prompt is called', async () => {
    const ui = await mount({ hardware: { model: 'android' } });
    await ui.signIn();
    await ui.tap('Use your fingerprint');
    await act(() => jest.advanceTimersByTimeAsync(5000));
    expect(ui.buttons()).toContain('Sign out');
    expect(ui.texts()).not.toContain('This is taking longer than usual.');
  });

  test.each(Object.keys(SITUATIONS))('on %s offers a sign-out that works', async (name) => {
    const ui = await mount();
    await SITUATIONS[name](ui);
    expect(ui.button('Sign out')).toBeUndefined();
    await act(() => jest.advanceTimersByTimeAsync(5000));
    await begin(ui.button('Sign out').props.onPress);
    await begin(ui.button('Sign out').props.onPress);
    if (ui.all('HostSignIn').length === 0) expect(ui.texts()).toContain('Signing you out');
    ui.device.stopHanging();
    await ui.run(() => ui.device.advance(30_000));
    expect(ui.device.hasSession).toBe(false);
    expect(ui.all('HostSignIn')).toHaveLength(1);
  });
});
