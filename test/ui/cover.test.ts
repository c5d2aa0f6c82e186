import { mount, PIN, styleOf } from './mount';
import { createAppLock } from 'applock-kit';
import { capture, screenCapture } from './screen-capture';
import { reactNative, system } from './stand-in';

const coverOf = (ui) => ui.all('View').find((view) => view.props.testID === 'applock-cover');
const overlayAround = (node) =>
  node.type === 'FullWindowOverlay' ? node : overlayAround(node.parent);
const coverIsOnScreen = (ui) => overlayAround(coverOf(ui)).props.attached;

describe.each(['4.16.0', '4.18.0', '4.19.0', '4.20.0', '4.21.0', '4.31.0'])(
  'over a full-screen modal, with react-native-screens %s',
  (screensVersion) => {
    async function overModal(method) {
      system.screensVersion = screensVersion;
      const ui = await mount();
      await ui.signIn();
      await ui.tap(...(method === 'pin' ? ['Use in-app PIN', ...PIN, ...PIN] : ['Skip for now']));
      system.fullScreenModal = true;
      return ui;
    }

    test.each(['pin', 'none'])('the cover stays up through a trip under %s', async (method) => {
      const ui = await overModal(method);
      await ui.run(ui.device.resignActive);
      expect(coverIsOnScreen(ui)).toBe(true);
      await ui.run(ui.device.background);
      expect(coverIsOnScreen(ui)).toBe(true);
      await ui.run(ui.lock.signOut);
      expect(coverIsOnScreen(ui)).toBe(true);
    });

    test('a cover first drawn in the background is up on the return', async () => {
      const ui = await overModal('pin');
      await ui.run(ui.device.background);
      await ui.run(ui.device.foreground);
      expect(coverIsOnScreen(ui)).toBe(true);
    });
  },
);

test('the empty overlay of 4.19 does not trap VoiceOver, and the pad in it does', async () => {
  system.screensVersion = '4.19.0';
  const ui = await mount();
  const traps = () =>
    ui.all('FullWindowOverlay').map((one) => one.props.unstable_accessibilityContainerViewIsModal);
  expect(traps()).toEqual([false]);
  await ui.signIn();
  expect(traps()).toEqual([false, undefined]);
});

test('a field keeps its focus through an inactive moment, and loses it to a lock', async () => {
  const ui = await mount();
  await ui.setUpPin();
  reactNative.Keyboard.dismiss.mockClear();
  const seen = [];
  ui.lock.subscribe(() => seen.push(ui.lock.getSnapshot()));
  await ui.run(ui.device.resignActive);
  expect(styleOf(ui.shield()).pointerEvents).toBe('box-only');
  expect(ui.shield().props.onFocus).toBeUndefined();
  await ui.run(ui.device.foreground);
  expect(seen.filter(({ active, covered }) => active && covered)).toEqual([]);
  expect(reactNative.Keyboard.dismiss).not.toHaveBeenCalled();

  await ui.run(ui.lock.lockNow);
  expect(styleOf(ui.shield()).pointerEvents).toBe('none');
  expect(reactNative.Keyboard.dismiss).toHaveBeenCalled();
});

test('the cover is opaque far past the last known edges of the window', async () => {
  const ui = await mount({ props: { theme: { light: { background: 'transparent' } } } });
  await ui.run(ui.device.resignActive);
  const opaque = ui
    .all('View', coverOf(ui))
    .map(styleOf)
    .filter(({ backgroundColor }) => /^#\w{6}$/.test(backgroundColor));
  const reach = opaque.map(({ top, right, bottom, left }) => -Math.max(top, right, bottom, left));
  const widestDisplay = 3008;
  expect(reach.some((points) => points >= widestDisplay)).toBe(true);
  expect(styleOf(coverOf(ui)).overflow).toBeUndefined();
});

test('a new lock starts only once the old one has stopped, and a skipped one never', async () => {
  const ui = await mount();
  await ui.setUpPin();
  let finishStopping;
  const held = new Promise((resolve) => (finishStopping = resolve));
  const slow = { ...ui.lock, stop: () => held.then(ui.lock.stop) };
  const [skipped, last] = [1, 2].map(() => {
    const lock = createAppLock(ui.device.ports);
    return { ...lock, start: jest.fn(lock.start) };
  });
  for (const lock of [slow, skipped, last]) await ui.give({ lock });
  expect(last.start).not.toHaveBeenCalled();

  await ui.run(finishStopping);
  await ui.run(last.settled);
  expect(skipped.start).not.toHaveBeenCalled();
  expect(last.start).toHaveBeenCalledTimes(1);
  expect(await ui.lock.lockNow()).toMatchObject({ reason: 'not-started' });
  await ui.tap(...PIN);
  expect(last.getSnapshot().screen).toBe('app');
});

describe('the native guard', () => {
  test.each([
    ['ios', undefined, { blur: 1, blocked: false }],
    ['ios', true, { blur: 1, blocked: true }],
    ['android', undefined, { blur: 0, blocked: true }],
    ['android', false, { blur: 0, blocked: false }],
  ])('on %s with blockScreenshots %s is %j', async (os, blockScreenshots, expected) => {
    system.os = os;
    const ui = await mount({ props: { blockScreenshots } });
    await ui.run(ui.device.background);
    expect(capture).toMatchObject(expected);
  });

  test('follows the prop, outlasts the host’s own release, and goes with the gate', async () => {
    const ui = await mount({ props: { blockScreenshots: true } });
    await screenCapture.allowScreenCaptureAsync();
    expect(capture.blocked).toBe(true);
    await ui.give({ blockScreenshots: false });
    expect(capture.blocked).toBe(false);
    await ui.give({ blockScreenshots: true });
    expect(capture.blocked).toBe(true);
    await ui.unmount();
    expect(capture.blocked).toBe(false);
  });

  test('warns of a failure, and tries again on the next return', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    capture.hasWindow = false;
    const ui = await mount({ props: { blockScreenshots: true } });
    expect(warn.mock.calls[0][0]).toContain('could not block screenshots');
    capture.hasWindow = true;
    await ui.run(ui.device.background);
    await ui.run(ui.device.foreground);
    expect(capture.blocked).toBe(true);
    warn.mockRestore();
  });
});
