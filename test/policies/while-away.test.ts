import { fresh, lockedWith, MINUTE, PIN, using } from '../support/phone';

async function expectingTrip(phone, options?) {
  let finish;
  const result = phone.lock.whileAway(() => new Promise((done) => (finish = done)), options);
  await phone.settle();
  return async () => (finish(), await result, phone.settle());
}

describe.each([
  ['pin', 'pin-pad'],
  ['device', 'device-lock'],
])('under %s', (method, lockScreen) => {
  test('one trip needs no proof, goes under the cover, and is recorded', async () => {
    const phone = await using(method);
    const recorded = await phone.recording(async () => {
      const photo = await phone.lock.whileAway(async () => {
        expect((await phone.leave()).view).toMatchObject({ screen: 'placeholder', covered: true });
        await (await phone.wait(2 * MINUTE)).comeBack();
        return 'photo';
      });
      expect(photo).toBe('photo');
    });
    expect(phone.view).toMatchObject({ screen: 'app', covered: false });
    expect(recorded).toMatchObject([
      { type: 'TripAllowed', limitMs: 2 * MINUTE },
      { type: 'AppLeft' },
      { type: 'Resumed', timing: { wallMs: 2 * MINUTE, limitMs: 2 * MINUTE } },
    ]);
  });

  test.each([
    ['a trip past the limit', (phone) => phone.trip(2 * MINUTE + 1)],
    ['a second trip', async (phone) => (await phone.trip()).trip()],
    ['a cold launch', async (phone) => (await phone.leave()).relaunch()],
    ['lockNow()', async (phone) => (await phone.leave()).lock.lockNow()],
    ['a trip that begins too late', async (phone) => (await phone.wait(2 * MINUTE + 1)).trip()],
    ['a trip after the task', async (phone, finish) => (await finish()).trip()],
    [
      'a clock moved back',
      async (phone) => ((await phone.leave()).device.shiftWallClock(-MINUTE), phone.comeBack()),
    ],
  ])('%s locks', async (_, act) => {
    const phone = await using(method);
    await act(phone, await expectingTrip(phone));
    expect(phone.view.screen).toBe(lockScreen);
  });

  test('it does not open a locked app, or wait for a later unlock', async () => {
    const phone = await lockedWith(method);
    await expectingTrip(phone);
    expect((await phone.trip()).view.screen).toBe(lockScreen);
    await (method === 'pin' ? phone.lock.submitPin(PIN) : phone.answer('match'));
    expect((await phone.trip()).view.screen).toBe(lockScreen);
  });
});

test('a task that ends before the return still has its trip', async () => {
  const phone = await using('pin');
  const finish = await expectingTrip(phone);
  await phone.leave();
  await finish();
  expect((await (await phone.wait(MINUTE)).comeBack()).view.screen).toBe('app');
});

test('a glance does not use the trip up, and a long permission dialog does', async () => {
  const phone = await using('pin');
  await expectingTrip(phone);
  for (const ms of [1_000, 90_000]) {
    phone.device.resignActive();
    expect((await (await phone.wait(ms)).comeBack()).view.screen).toBe('app');
  }
  expect((await phone.trip()).view.screen).toBe('pin-pad');
});

test.each([
  [10 * MINUTE, 10 * MINUTE, 'app'],
  [10 * MINUTE, 10 * MINUTE + 1, 'sign-in'],
  [1_000, 5 * MINUTE, 'app'],
])('under none a limit of %i ms and a trip of %i ms give %s', async (limitMs, awayMs, screen) => {
  const phone = await using('none');
  await expectingTrip(phone, { limitMs });
  expect((await phone.trip(awayMs)).view.screen).toBe(screen);
});

test('the log says when a trip was too long, or never made', async () => {
  const phone = await using('pin');
  expect(await phone.recording(() => phone.lock.whileAway(() => {}))).toMatchObject([
    { type: 'TripAllowed' },
    { type: 'TripEnded' },
  ]);
  await expectingTrip(phone);
  expect((await phone.recording(() => phone.trip(3 * MINUTE))).at(-1)).toMatchObject({
    reason: 'trip-too-long',
  });
});

test('two tasks share one trip, which outlives the first to finish', async () => {
  const phone = await using('pin');
  await expectingTrip(phone);
  await phone.lock.whileAway(() => {});
  expect((await phone.trip()).view.screen).toBe('app');
});

test('a task that fails rejects and ends the allowance', async () => {
  const phone = await using('pin');
  await expect(phone.lock.whileAway(() => Promise.reject(Error('no')))).rejects.toThrow('no');
  expect((await phone.trip()).view.screen).toBe('pin-pad');
});

test('it runs while signed out, and names a wrong argument', async () => {
  const { lock } = await fresh();
  expect(await lock.whileAway(() => 'code')).toBe('code');
  await expect(lock.whileAway('pick')).rejects.toThrow('whileAway: task must be a function.');
  await expect(lock.whileAway(() => {}, { limitMs: 0 })).rejects.toThrow('limitMs must be');
});
