import { mount, PIN, styleOf } from './mount';
import { act, createElement } from 'react';
import { create } from 'react-test-renderer';
import { SecuritySettings, useAppLock } from 'applock-kit/ui';
import { reactNative } from './stand-in';

test('the host’s app is mounted from the first unlock until a sign-out', async () => {
  const ui = await mount();
  const mounted = () => ['HostSignIn', 'HostApp'].filter((type) => ui.all(type).length > 0);
  expect(mounted()).toEqual(['HostSignIn']);
  await ui.signIn();
  expect(mounted()).toEqual([]);
  await ui.tap('Use in-app PIN', ...PIN, ...PIN);
  expect(mounted()).toEqual(['HostApp']);
  await ui.run(ui.lock.lockNow);
  expect(mounted()).toEqual(['HostApp']);
  await ui.tap('Forgot your PIN?', 'Sign out');
  expect(mounted()).toEqual(['HostSignIn']);
});

test('losing the focus hides the app under a wordless cover on the window', async () => {
  const ui = await mount();
  await ui.setUpPin();
  expect(ui.all('FullWindowOverlay')).toHaveLength(0);
  expect(ui.shield().props['aria-hidden']).toBe(false);
  reactNative.Keyboard.dismiss.mockClear();

  act(() => ui.device.resignActive());
  expect(ui.texts(ui.all('FullWindowOverlay')[0])).toEqual([]);
  expect(ui.shield().props['aria-hidden']).toBe(true);
  expect(styleOf(ui.shield())).toMatchObject({ opacity: 0, pointerEvents: 'box-only' });
  expect(reactNative.Keyboard.dismiss).not.toHaveBeenCalled();

  await ui.run(ui.device.background);
  await ui.run(ui.device.foreground);
  expect(ui.texts()).toContain('Enter your PIN');
  expect(reactNative.Keyboard.dismiss).toHaveBeenCalled();
});

test('a touch on a modal presented over the cover is swallowed, and raises the cover', async () => {
  const ui = await mount();
  await ui.setUpPin();
  expect(ui.shield().props.onStartShouldSetResponderCapture()).toBe(false);
  await ui.run(ui.lock.lockNow);
  const [before] = ui.all('FullWindowOverlay');
  await ui.tap('4');
  expect(ui.all('FullWindowOverlay')[0] === before).toBe(true);

  expect(ui.shield().props.onStartShouldSetResponderCapture()).toBe(true);
  await ui.run(ui.shield().props.onResponderRelease);
  expect(ui.all('FullWindowOverlay')[0] === before).toBe(false);
});

test('a covered text field that takes the focus loses it again', async () => {
  const ui = await mount();
  await ui.setUpPin();
  expect(ui.shield().props.onFocus).toBeUndefined();
  await ui.run(ui.lock.lockNow);
  reactNative.Keyboard.dismiss.mockClear();
  ui.shield().props.onFocus();
  expect(reactNative.Keyboard.dismiss).toHaveBeenCalledTimes(1);
});

test.each([
  'onTouchStartCapture',
  'onTouchMoveCapture',
  'onClickCapture',
  'onKeyPressCapture',
  'onChangeCapture',
])('%s puts off the idle timeout', async (handler) => {
  const ui = await mount({ options: { idleTimeoutMs: 60_000 } });
  await ui.setUpPin();
  await ui.run(() => ui.device.advance(59_000));
  await ui.run(ui.all('View')[0].props[handler]);
  await ui.run(() => ui.device.advance(59_000));
  expect(ui.lock.getSnapshot().screen).toBe('app');
  await ui.run(() => ui.device.advance(1000));
  expect(ui.texts()).toContain('Enter your PIN');
});

test('mounting the gate again, and twice over in StrictMode, is not a new launch', async () => {
  const ui = await mount();
  await ui.setUpPin();
  const before = await ui.lock.events();
  await ui.remount();
  expect(ui.lock.getSnapshot().covered).toBe(false);
  expect(await ui.lock.events()).toEqual(before);
});

test('the sign-in stays covered until the host has confirmed its sign-out', async () => {
  let confirm;
  const signOut = () => new Promise((resolve) => (confirm = resolve));
  const ui = await mount({
    wrap: (ports) => ({ ...ports, hostSession: { ...ports.hostSession, signOut } }),
  });
  await ui.setUpPin();
  await act(async () => void ui.lock.signOut());
  expect(ui.texts()).toContain('Signing you out');
  expect(ui.shield().props['aria-hidden']).toBe(true);
  await ui.run(confirm);
  expect(ui.shield().props['aria-hidden']).toBe(false);
  expect(ui.all('HostSignIn')).toHaveLength(1);
});

test('a sign-out that the host fails can be tried again', async () => {
  const ui = await mount();
  await ui.setUpPin();
  ui.device.setHostSignOutFails(true);
  await ui.run(ui.lock.signOut);
  expect(ui.texts()).toContain('Support code: host-session');
  ui.device.setHostSignOutFails(false);
  await ui.tap('Try again');
  expect(ui.all('HostSignIn')).toHaveLength(1);
});

test('renderScreen replaces a screen, but never the privacy cover', async () => {
  const renderScreen = ({ screen }) => (screen === 'setup' ? createElement('OwnSetup') : undefined);
  const ui = await mount({ props: { renderScreen } });
  await ui.signIn();
  expect(ui.all('OwnSetup', ui.all('FullWindowOverlay')[0])).toHaveLength(1);
  await ui.run(ui.device.resignActive);
  expect(ui.all('OwnSetup')).toHaveLength(0);
  await ui.run(ui.device.foreground);
  await ui.run(() => ui.lock.chooseMethod('pin'));
  expect(ui.texts()).toContain('Create a PIN');
});

test('useAppLock follows a lock outside any gate', async () => {
  const ui = await mount();
  const seen = [];
  function Own() {
    seen.push(useAppLock(ui.lock).snapshot.screen);
    return null;
  }
  await ui.run(() => create(<Own />));
  await ui.signIn();
  expect([seen[0], seen.at(-1)]).toEqual(['sign-in', 'setup']);
});

test('outside a gate, the error says what is missing', async () => {
  const Own = () => useAppLock().snapshot.screen;
  for (const element of [<Own />, <SecuritySettings />]) {
    await expect(async () => act(async () => void create(element))).rejects.toThrow(
      'inside <AppLockGate>',
    );
  }
});
