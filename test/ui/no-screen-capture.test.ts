import { mount } from './mount';
import { system } from './stand-in';

let warn;
beforeEach(() => {
  jest.doMock('expo-screen-capture', () => {
    throw new Error("Cannot find module 'expo-screen-capture'");
  });
  warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
});

test.each([
  ['ios', undefined, 0],
  ['android', undefined, 1],
  ['android', false, 0],
])('on %s with blockScreenshots %s the gate works, with %i warnings', async (os, given, count) => {
  system.os = os;
  const ui = await mount({ props: { blockScreenshots: given } });
  await ui.setUpPin();
  expect(ui.all('HostApp')).toHaveLength(1);
  expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining('npx expo install')]));
});

test('blockScreenshots is refused, naming the fix', async () => {
  await expect(mount({ props: { blockScreenshots: true } })).rejects.toThrow(
    'npx expo install expo-screen-capture',
  );
});
