import { MINUTE, using } from '../support/phone';

/** The phone sleeps, and the app hears that it was left only as it returns. */
async function reportedLate(phone, ms) {
  phone.device.sleep(ms);
  phone.device.background();
  return (await phone.comeBack()).view.screen;
}

describe.each([
  ['stops in sleep', (clock) => clock],
  ['counts sleep', (clock) => ({ ...clock, monotonic: clock.now, awake: clock.monotonic })],
])('with a monotonic clock that %s, a departure reported at the return', (_, clockOf) => {
  test.each([
    ['none', {}, 5 * MINUTE, 'app'],
    ['none', {}, 5 * MINUTE + 1, 'sign-in'],
    ['pin', { gracePeriodMs: MINUTE }, MINUTE, 'app'],
    ['pin', { gracePeriodMs: MINUTE }, MINUTE + 1, 'pin-pad'],
  ])('under %s with %j counts %i ms asleep', async (method, options, ms, screen) => {
    const phone = await using('pin', { options });
    phone.wrap = (ports) => ({ ...ports, clock: clockOf(ports.clock) });
    await (await phone.relaunch()).lock.signOut();
    await phone.signIn();
    await (await phone.choose(method)).wait(60 * MINUTE);
    expect(await reportedLate(phone, ms)).toBe(screen);
  });
});

test('sleep is held against one absence only', async () => {
  const phone = await using('none');
  expect([await reportedLate(phone, 4 * MINUTE), await reportedLate(phone, 4 * MINUTE)]).toEqual([
    'app',
    'app',
  ]);
});
