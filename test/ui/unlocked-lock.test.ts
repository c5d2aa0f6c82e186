import { mount } from './mount';
import { createUnlockedLock } from 'applock-kit/testing';

test.each([
  [undefined, 'pin'],
  ...[4, 5, 6, 7, 8].map((pinLength) => [{ pinLength, weakPins: 'refuse' }, 'pin']),
  [{ allowedMethods: ['device', 'none'] }, 'device'],
  [{ allowedMethods: ['none'] }, 'none'],
])('createUnlockedLock(%j) is open under %s', async (options, method) => {
  const { lock } = await createUnlockedLock(options);
  expect(lock.getSnapshot()).toMatchObject({ screen: 'app', covered: false, method });
});

test('a gate leaves it open, and its PIN works on the pad', async () => {
  const { lock, pin } = await createUnlockedLock();
  const ui = await mount({ props: { lock } });
  expect(ui.all('HostApp')).toHaveLength(1);
  await ui.run(lock.lockNow);
  expect(ui.texts()).toContain('Enter your PIN');
  await ui.tap(...pin);
  expect(lock.getSnapshot().covered).toBe(false);
});
