import { verifyAudit } from 'applock-kit/audit';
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
    ['trips that together pass it', async (phone) => (await phone.trip(MINUTE)).trip(MINUTE + 1)],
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

test('a glance does not draw on the limit, and a long permission dialog does', async () => {
  const phone = await using('pin');
  await expectingTrip(phone);
  for (const ms of [1_000, 90_000]) {
    phone.device.resignActive();
    expect((await (await phone.wait(ms)).comeBack()).view.screen).toBe('app');
  }
  expect((await phone.trip(30_000)).view.screen).toBe('app');
  expect((await phone.trip(1)).view.screen).toBe('pin-pad');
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

describe('on Android', () => {
  const android = () => using('pin', { device: { model: 'android' } });
  const expectOpenAndOnRecord = async (phone) => {
    expect((await phone.settle()).view).toMatchObject({ screen: 'app', covered: false });
    expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
  };

  test.each([true, false])(
    "the camera's first use leaves twice (the lock keeps up: %p)",
    async (keepsUp) => {
      const phone = await android();
      const { device } = phone;
      await phone.lock.whileAway(async () => {
        for (const ms of [20_000, 100_000]) {
          device.background();
          device.advance(ms);
          device.foreground();
          if (keepsUp) await phone.settle();
        }
      });
      await expectOpenAndOnRecord(phone);
    },
  );

  test.each([
    [10_000, 'app'],
    [10_001, 'pin-pad'],
  ])(
    'a task that begins before the last has returned has its own limit (%i ms)',
    async (ms, screen) => {
      const phone = await android();
      await phone.lock.whileAway(async () => (await phone.leave()).wait(MINUTE), {
        limitMs: 10 * MINUTE,
      });
      await phone.lock.whileAway(async () => (await phone.comeBack()).trip(ms), {
        limitMs: 10_000,
      });
      expect(phone.view.screen).toBe(screen);
      expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
    },
  );

  test('a task that begins in the background excuses nothing', async () => {
    const phone = await android();
    phone.device.background();
    await phone.lock.whileAway(() => phone.comeBack());
    expect(phone.view.screen).toBe('pin-pad');
  });
});

test.each(['before', 'after'])(
  "a finished task's long limit does not serve one begun %s it",
  async (order) => {
    const phone = await using('pin');
    const begin = (limitMs) => expectingTrip(phone, { limitMs });
    if (order === 'before') await begin(10_000);
    const finishLong = await begin(10 * MINUTE);
    if (order === 'after') await begin(10_000);
    await finishLong();
    expect((await phone.trip(10_001)).view.screen).toBe('pin-pad');
  },
);

test("a later, shorter task does not cut a running one's limit", async () => {
  const phone = await using('pin');
  await expectingTrip(phone, { limitMs: 10 * MINUTE });
  await expectingTrip(phone, { limitMs: 10_000 });
  expect((await phone.trip(5 * MINUTE)).view.screen).toBe('app');
});
