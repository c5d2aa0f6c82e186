import { mount, PIN } from './mount';
import { clockTime } from '../../src/adapters/ui/pin-pad/wording';
import { reactNative, system } from './stand-in';

const { AccessibilityInfo, Animated } = reactNative;
const spoken = () =>
  AccessibilityInfo.announceForAccessibilityWithOptions.mock.calls.map(([text]) => text);

async function locked(options = {}) {
  const ui = await mount({ options });
  await ui.setUpPin();
  await ui.run(ui.lock.lockNow);
  jest.clearAllMocks();
  return ui;
}

test('taps faster than renders fill the pad once', async () => {
  const ui = await locked();
  const [nine, erase] = ['9', 'Delete'].map((label) => ui.button(label).props.onPress);
  await ui.run(() => [nine, nine, nine, nine, erase, nine, nine, nine, nine].map((tap) => tap()));
  expect(ui.texts()).toContain('Wrong PIN. 4 attempts left.');
  await ui.tap(...PIN);
  expect(ui.lock.getSnapshot().screen).toBe('app');
});

test('half a PIN is forgotten when the app stops being active', async () => {
  const ui = await locked();
  await ui.tap('9', '9');
  await ui.run(ui.device.resignActive);
  await ui.run(ui.device.foreground);
  await ui.tap(...PIN);
  expect(ui.lock.getSnapshot().screen).toBe('app');
});

test('VoiceOver hears progress, the miss and the wait once, and never a digit', async () => {
  const ui = await locked({ missDelaysMs: [30_000] });
  await ui.tap(...'9797');
  await ui.run(() => ui.device.advance(1000));
  expect(ui.texts()).toContain('Try again in 0:29');
  expect(spoken().slice(0, 3)).toEqual([1, 2, 3].map((count) => `${count} of 4 digits entered`));
  expect(spoken().filter((text) => !text.endsWith('entered'))).toEqual([
    'Wrong PIN. 4 attempts left. Try again in 30 seconds.',
  ]);
});

test('the right PIN never shows or speaks the attempt that it spent', async () => {
  const ui = await locked();
  await ui.tap(...PIN);
  expect(spoken().filter((text) => text.includes('attempt'))).toEqual([]);
});

test('a lower attempt limit is not mistaken for misses', async () => {
  const ui = await locked({ maxAttempts: 3 });
  expect(ui.texts().join()).not.toContain('left');
  await ui.tap(...'9797');
  expect(ui.texts()).toContain('Wrong PIN. 2 attempts left.');
});

test('VoiceOver moves to an alert, and back to the title when it closes', async () => {
  const ui = await locked();
  await ui.tap('Forgot your PIN?', 'Cancel');
  const focused = AccessibilityInfo.sendAccessibilityEvent.mock.calls.map(
    ([node]) => node.children,
  );
  expect(focused).toEqual(['Sign out?', 'Enter your PIN']);
});

test.each([
  [false, 1],
  [true, 0],
])('with Reduce Motion %s, a miss shakes the dots %i times', async (reducedMotion, shakes) => {
  system.reducedMotion = reducedMotion;
  const ui = await locked();
  await ui.tap(...'9797');
  expect(Animated.sequence).toHaveBeenCalledTimes(shakes);
});

test.each([
  [1, '0:01'],
  [60, '1:00'],
  [3599, '59:59'],
  [3600, '1:00:00'],
  [86_400, '24:00:00'],
])('a wait of %i seconds reads %s', (seconds, shown) => {
  expect(clockTime(seconds)).toBe(shown);
});
