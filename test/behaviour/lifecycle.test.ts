import { atSetup, fresh, lockedWith, MINUTE, PIN, using } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';

const LIMIT = 5 * MINUTE;

async function openAndTapped(method) {
  const phone = await using(method);
  const taps = await relaunchTapped(phone);
  if (method === 'pin') await phone.lock.submitPin(PIN);
  if (method === 'device') await phone.answer('match');
  if (method === 'none') await phone.signIn();
  return { phone, taps };
}

describe('the cover', () => {
  test.each(['device', 'pin', 'none'])(
    'under %s, a minute inactive covers and does not lock',
    async (method) => {
      const phone = await using(method);
      const { promptCount } = phone.device;
      const listener = jest.fn();
      phone.lock.subscribe(listener);
      const recorded = await phone.recording(async () => {
        phone.device.resignActive();
        expect(phone.view).toMatchObject({ screen: 'app', covered: true, active: false });
        expect(listener).toHaveBeenCalledTimes(1);
        await phone.wait(MINUTE);
        await phone.comeBack();
      });
      expect(recorded).toEqual([]);
      expect(phone.view).toMatchObject({ screen: 'app', covered: false });
      expect(phone.device.promptCount).toBe(promptCount);
    },
  );

  test('goes over the sign-in screen too', async () => {
    const phone = await fresh();
    phone.device.resignActive();
    expect(phone.view).toMatchObject({ screen: 'sign-in', covered: true });
  });

  test.each([
    ['pin', 'pin-pad'],
    ['none', 'placeholder'],
  ])('under %s, stays up through a return while the write hangs', async (method, screen) => {
    const { phone, taps } = await openAndTapped(method);
    const writing = taps.hold('eventStore.append');
    phone.device.background();
    expect(phone.view).toMatchObject({ screen, covered: true });
    await writing.reached;
    phone.device.foreground();
    expect(phone.view).toMatchObject({ screen, covered: true });
  });

  test('goes up even when the clock is broken, and an untimed absence is too long', async () => {
    const { phone, taps } = await openAndTapped('none');
    const mend = taps.replace('clock.monotonic', () => NaN);
    phone.device.background();
    expect(phone.view.covered).toBe(true);
    mend();
    await phone.comeBack();
    expect(phone.view.alert).toEqual({ kind: 'inactivity' });
  });

  test('a trip during a storage fault still locks, or expires', async () => {
    for (const [method, screen] of [
      ['pin', 'pin-pad'],
      ['none', 'sign-in'],
    ]) {
      const phone = await using(method);
      phone.device.setDiskFull(true);
      await phone.trip(LIMIT + 1);
      await phone.trip(1);
      expect(phone.view.screen).toBe('unavailable');
      phone.device.setDiskFull(false);
      await phone.lock.retry();
      expect(phone.view.screen).toBe(screen);
    }
  });
});

describe('the system prompt', () => {
  test('waits until the app is active', async () => {
    const phone = await using('device');
    for (const state of ['background', 'resignActive']) {
      phone.device.kill();
      phone.device[state]();
      await phone.start();
      expect(phone.view.screen).toBe('device-lock');
      expect(phone.device.prompt).toBeNull();
      await phone.comeBack();
      expect(phone.device.prompt).not.toBeNull();
    }
  });

  test('does not open for a return that is over before the lock gets to it', async () => {
    const phone = await (await using('device')).leave();
    const taps = await relaunchTapped(phone);
    await (await phone.answer('cancel')).leave();
    const writing = taps.hold('eventStore.append');
    void phone.lock.whenUnlocked(() => {});
    phone.device.foreground();
    await writing.reached;
    phone.device.resignActive();
    writing.release();
    expect((await phone.settle()).device.prompt).toBeNull();
  });

  test('opens one at a time, and once per return by itself', async () => {
    const phone = await lockedWith('device');
    expect((await phone.lock.authenticate()).reason).toBe('busy');
    await phone.answer('cancel');
    phone.device.resignActive();
    await phone.comeBack();
    expect(phone.device.promptCount).toBe(2);
    await phone.trip();
    await phone.trip();
    expect(phone.device.promptCount).toBe(4);
  });

  test('may answer after the app is active again', async () => {
    const { phone, taps } = await openAndTapped('device');
    let deliver;
    taps.replace('systemAuth.authenticate', async (call) => {
      const outcome = await call();
      await new Promise((resolve) => (deliver = resolve));
      return outcome;
    });
    await (await phone.trip()).answer('match');
    expect(phone.view).toMatchObject({ screen: 'device-lock', active: true });
    expect(phone.device.prompt).toBeNull();
    deliver();
    expect((await phone.settle()).view.screen).toBe('app');
  });

  test('may answer before the app is active again', async () => {
    const { phone, taps } = await openAndTapped('device');
    taps.replace('systemAuth.authenticate', async () => {
      phone.device.resignActive();
      return 'success';
    });
    await phone.trip();
    expect(phone.view).toMatchObject({ screen: 'app', covered: true });
    expect((await phone.comeBack()).view.covered).toBe(false);
  });

  test('that throws leaves the screen, with a way to try again', async () => {
    const errors = [];
    const phone = await using('device', { options: { onError: (error) => errors.push(error) } });
    const taps = tapPorts(phone);
    const mend = taps.fail('systemAuth.authenticate');
    await phone.relaunch();
    expect(phone.view).toMatchObject({ screen: 'device-lock', prompting: false });
    expect((await phone.lock.events()).at(-1)).toMatchObject({ outcome: 'error' });
    expect(errors).toMatchObject([{ code: 'device', cause: { message: 'planted fault' } }]);
    mend();
    await phone.lock.authenticate();
    expect((await phone.answer('match')).view.screen).toBe('app');
  });
});

describe('work that began before the app went to the background', () => {
  test('a prompt does not unlock afterwards, and the next waits for it to go', async () => {
    const { phone, taps } = await openAndTapped('device');
    let succeed;
    const mend = taps.replace('systemAuth.authenticate', () => new Promise((r) => (succeed = r)));
    await phone.trip();
    mend();
    await phone.trip();
    expect(phone.device.prompt).toBeNull();
    succeed('success');
    await phone.settle();
    expect(phone.view.screen).toBe('device-lock');
    expect(phone.device.prompt).not.toBeNull();
  });

  test('the right PIN resets the count but does not unlock', async () => {
    const { phone, taps } = await openAndTapped('pin');
    await (await phone.trip()).miss(4);
    const comparing = taps.hold('pinHasher.verify');
    const result = phone.lock.submitPin(PIN);
    await comparing.reached;
    phone.device.background();
    phone.device.foreground();
    comparing.release();
    expect((await result).reason).toBe('not-active');
    expect(phone.view.pinPad).toEqual({ purpose: 'unlock', attemptsLeft: 5 });
  });

  test('a tap still in the queue is void, as is one made in the background', async () => {
    const phone = await lockedWith('pin');
    const queued = phone.lock.submitPin(PIN);
    phone.device.background();
    phone.device.foreground();
    expect((await queued).reason).toBe('not-active');

    phone.device.background();
    const unseen = phone.lock.submitPin(PIN);
    phone.device.foreground();
    expect((await unseen).reason).toBe('not-active');
    expect(phone.view.screen).toBe('pin-pad');
  });

  test('a choice of method is void', async () => {
    const { phone, taps } = await openAndTapped('none');
    await phone.lock.openSetup();
    const reading = taps.hold('capabilities.read');
    const result = phone.lock.chooseMethod('pin');
    await reading.reached;
    phone.device.background();
    phone.device.foreground();
    reading.release();
    expect((await result).reason).toBe('not-active');
    expect(phone.view.screen).toBe('setup');
  });

  test('a new PIN that is being saved is abandoned, and erased', async () => {
    const { phone, taps } = await openAndTapped('pin');
    await phone.lock.changePin();
    await phone.lock.submitPin(PIN);
    await phone.lock.submitPin('9053');
    const hashing = taps.hold('pinHasher.hash');
    const result = phone.lock.submitPin('9053');
    await hashing.reached;
    phone.device.background();
    hashing.release();
    expect((await result).reason).toBe('not-active');
    expect(phone.pinsInKeychain()).toEqual(['applock.pin.1']);
    expect(await (await phone.comeBack()).lock.submitPin(PIN)).toEqual({ ok: true });
  });
});

describe('time away under none', () => {
  test.each([
    ['exactly five minutes', (device) => device.advance(LIMIT), null],
    ['one millisecond more', (device) => device.advance(LIMIT + 1), 'inactivity'],
    ['exactly five minutes asleep', (device) => device.sleep(LIMIT), null],
    ['longer asleep', (device) => device.sleep(LIMIT + 1), 'inactivity'],
    ['a clock corrected by two seconds', (device) => device.shiftWallClock(-2_000), null],
    ['a clock moved back', (device) => device.shiftWallClock(-10_000), 'clock-moved-back'],
    ['a clock moved forward', (device) => device.shiftWallClock(LIMIT + 1), 'inactivity'],
    [
      'an hour hidden by moving the clock back',
      (device) => {
        device.advance(60 * MINUTE);
        device.shiftWallClock(-59 * MINUTE);
      },
      'clock-moved-back',
    ],
  ])('%s', async (_, pass, reason) => {
    const phone = await (await using('none')).leave();
    pass(phone.device);
    await phone.comeBack();
    expect(phone.device.signOuts.map((order) => order.reason)).toEqual(reason ? [reason] : []);
    expect(phone.view).toMatchObject(
      reason ? { screen: 'sign-in', alert: { kind: 'inactivity' } } : { screen: 'app' },
    );
  });

  test('each absence is timed by itself, even when the loop has not kept up', async () => {
    const phone = await using('none');
    for (let trips = 0; trips < 3; trips++) {
      phone.device.background();
      phone.device.advance(4 * MINUTE);
      phone.device.foreground();
    }
    expect((await phone.settle()).view.screen).toBe('app');
  });

  test('a sign-in that ends in the background is timed from then', async () => {
    for (const [later, screen] of [
      [LIMIT, 'setup'],
      [LIMIT + 1, 'sign-in'],
    ] as const) {
      const phone = await (await fresh()).leave();
      phone.device.advance(10 * MINUTE);
      await phone.signIn();
      phone.device.advance(later);
      expect((await phone.comeBack()).view.screen).toBe(screen);
    }
  });

  test('an absence before a sign-in is not held against it', async () => {
    const phone = await (await fresh()).leave();
    phone.device.sleep(10 * MINUTE);
    phone.device.foreground();
    phone.device.resignActive();
    await phone.signIn();
    expect((await phone.comeBack()).view).toMatchObject({ screen: 'setup', alert: null });
  });

  test('signedIn() from the background does not restart the clock of a session', async () => {
    const phone = await (await using('none')).leave();
    phone.device.advance(LIMIT + 1);
    await phone.lock.signedIn();
    expect((await phone.comeBack()).view.screen).toBe('sign-in');
  });
});

describe('signed in with no method chosen yet', () => {
  test('a short trip forgets a half-entered PIN', async () => {
    const phone = await atSetup();
    await phone.lock.chooseMethod('pin');
    await phone.lock.submitPin(PIN);
    expect((await phone.trip(MINUTE)).view.screen).toBe('setup');
    await phone.lock.chooseMethod('pin');
    await phone.lock.submitPin(PIN);
    expect(phone.view).toMatchObject({ pinPad: { purpose: 'repeat' }, method: null });
  });

  test.each([
    ['inactivity', (phone) => phone.trip(LIMIT + 1)],
    ['cold-launch', (phone) => phone.relaunch()],
  ])('%s ends the session, as under none', async (kind, interrupt) => {
    const phone = await interrupt(await atSetup());
    expect(phone.view).toMatchObject({ screen: 'sign-in', alert: { kind } });
    await phone.signIn();
    expect(phone.view.screen).toBe('setup');
  });
});
