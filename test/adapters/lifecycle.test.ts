import { createFakeDevice } from 'applock-kit/testing';
import { createAndroid } from './native/android';
import { createIphone } from './native/iphone';
import { expoPorts } from './native/launch';

/** Numbers are milliseconds that pass, asleep, so that only the wall clock counts them. */
function heardOn(phone, moves) {
  let now = 1_800_000_000_000;
  const clock = { ...createFakeDevice().ports.clock, now: () => now };
  const { lifecycle } = expoPorts(phone, { clock });
  const heard = [];
  lifecycle.subscribe((state) => heard.push(state === lifecycle.current() ? state : 'not current'));
  for (const move of moves) {
    if (typeof move === 'number') now += move;
    else phone.moveTo(move);
  }
  return heard;
}

test.each([1000, 1400, 3000])('iOS: active %i ms after leaving comes through inactive', (ms) => {
  expect(heardOn(createIphone(), ['inactive', 'background', ms, 'active'])).toEqual([
    'inactive',
    'background',
    'inactive',
    'active',
  ]);
});

test.each([
  [['background', 0, 'active']],
  [['background', 999, 'active']],
  [['background', 3001, 'active']],
  [['background', 8 * 3_600_000, 'active']],
  [['background', -1400, 'active']],
  [['inactive', 1400, 'active']],
  [['background', 1400, 'inactive', 'active']],
  [['background', 'active', 'inactive', 1400, 'active']],
])('iOS: %j is reported as it is', (moves) => {
  expect(heardOn(createIphone(), moves)).toEqual(moves.filter((move) => typeof move === 'string'));
});

test('iOS: a launch in the background was no departure', () => {
  expect(heardOn(createIphone({ appState: 'background' }), [1400, 'active'])).toEqual(['active']);
});

test('Android does not bounce', () => {
  expect(heardOn(createAndroid(), ['background', 1400, 'active'])).toEqual([
    'background',
    'active',
  ]);
});
