import { atSetup, lockedWith, MINUTE, PIN, upgraded, using } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { peek } from '../support/waiting';

const HOUR = 60 * MINUTE;

async function inactiveFor(phone, ms) {
  phone.device.resignActive();
  (await phone.settle()).device.sleep(ms);
  return phone.comeBack();
}

async function falseActive(phone, ms = 250) {
  phone.device.advance(1_400);
  phone.device.falseActive();
  await (await phone.settle()).wait(ms);
  phone.device.resignActive();
  return phone.settle();
}

describe('time spent inactive', () => {
  test.each([
    ['pin', {}, MINUTE, 'pin-pad'],
    ['device', {}, MINUTE, 'device-lock'],
    ['pin', { gracePeriodMs: 10_000 }, MINUTE, 'pin-pad'],
    ['pin', { gracePeriodMs: 3 * MINUTE }, 3 * MINUTE, 'pin-pad'],
    ['none', {}, 5 * MINUTE, 'sign-in'],
  ])('under %s with %j is free up to %i ms', async (method, options, limit, screen) => {
    const phone = await using(method, { options });
    expect(await phone.recording(() => inactiveFor(phone, limit))).toEqual([]);
    expect((await inactiveFor(phone, limit + 1)).view.screen).toBe(screen);
    expect(phone.device.prompt !== null).toBe(method === 'device');
  });

  test('that is too long never uncovers the app, even before the write', async () => {
    const phone = await using('pin');
    phone.device.resignActive();
    phone.device.sleep(HOUR);
    phone.device.foreground();
    expect(phone.view).toMatchObject({ screen: 'placeholder', covered: true });
  });

  test('is not hidden by moving the clock back', async () => {
    const phone = await using('pin');
    phone.device.resignActive();
    phone.device.advance(30_000);
    phone.device.shiftWallClock(-30_000);
    expect(await phone.recording(() => phone.comeBack())).toMatchObject([
      { type: 'Locked', reason: 'clock-moved-back' },
    ]);
  });

  test('adds to the time in the background that follows it', async () => {
    const phone = await using('none');
    phone.device.resignActive();
    phone.device.advance(3 * MINUTE);
    expect((await phone.trip(3 * MINUTE)).view.alert).toEqual({ kind: 'inactivity' });
  });

  test('ends an unfinished setup, and a half-finished upgrade', async () => {
    expect((await inactiveFor(await atSetup(), HOUR)).view.screen).toBe('sign-in');
    const phone = await upgraded(PIN, { options: { pinLength: 6 } });
    await phone.lock.chooseMethod('pin');
    await phone.lock.submitPin(PIN);
    expect(phone.view.pinPad.purpose).toBe('create');
    expect((await inactiveFor(phone, HOUR)).view.screen).toBe('setup');
  });
});

describe('a proof given while inactive', () => {
  test('stands, however long the prompt was open', async () => {
    const locked = await (await lockedWith('device')).wait(HOUR);
    expect((await locked.answer('match')).view).toMatchObject({ screen: 'app', covered: false });

    const fresh = await atSetup();
    await fresh.lock.chooseMethod('device');
    expect((await (await fresh.wait(HOUR)).answer('match')).view.screen).toBe('app');
  });

  test('stands when it arrives after the return, and the app is covered until then', async () => {
    const phone = await using('device');
    const taps = await relaunchTapped(phone);
    await phone.answer('match');
    let deliver;
    taps.replace('systemAuth.authenticate', async (call) => {
      const outcome = await call();
      await new Promise((resolve) => (deliver = resolve));
      return outcome;
    });
    const answer = phone.lock.stepUp('Pay');
    await (await (await phone.settle()).wait(HOUR)).answer('match');
    expect(phone.view).toMatchObject({ screen: 'placeholder', covered: true });
    deliver();
    expect((await answer).proved).toBe(true);
    expect(phone.view.covered).toBe(false);
  });

  test('does not excuse the time after it', async () => {
    const phone = await lockedWith('device');
    phone.device.answerPrompt('match');
    phone.device.resignActive();
    phone.device.sleep(HOUR);
    expect((await phone.comeBack()).view.screen).toBe('device-lock');
  });

  test('by PIN counts from when it was typed', async () => {
    for (const [laterMs, screen] of [
      [MINUTE, 'app'],
      [MINUTE + 1, 'pin-pad'],
    ] as const) {
      const phone = await lockedWith('pin');
      phone.device.resignActive();
      await (await phone.wait(HOUR)).lock.submitPin(PIN);
      expect((await (await phone.wait(laterMs)).comeBack()).view.screen).toBe(screen);
    }
  });

  test('a prompt cancelled after an hour is no proof, and does not open again by itself', async () => {
    const open = await using('device');
    void open.lock.stepUp('Pay');
    await (await (await open.settle()).wait(HOUR)).answer('cancel');
    expect(open.view.screen).toBe('device-lock');

    const locked = await (await (await lockedWith('device')).wait(HOUR)).answer('cancel');
    expect(locked.device.prompt).toBeNull();
  });
});

describe('a false active', () => {
  test.each([
    ['through inactive', (device) => device.falseActive()],
    ['straight from the background', (device) => device.foreground()],
  ])('%s does not hide eight hours under none', async (_, bounce) => {
    const phone = await (await (await using('none')).leave()).wait(1_400);
    bounce(phone.device);
    await inactiveFor(await phone.settle(), 8 * HOUR);
    expect(phone.view).toMatchObject({ screen: 'sign-in', alert: { kind: 'inactivity' } });
  });

  test('does not split one absence into two short ones', async () => {
    const phone = await falseActive(await (await (await using('none')).leave()).wait(3 * MINUTE));
    expect((await (await phone.wait(3 * MINUTE)).comeBack()).view.screen).toBe('sign-in');
  });

  test('starts no prompt, and the real return starts one at once', async () => {
    const phone = await (await using('device')).leave();
    await falseActive(await falseActive(phone), 4_000);
    expect(phone.device.promptCount).toBe(1);
    await (await phone.wait(HOUR)).comeBack();
    expect(phone.device.promptCount).toBe(2);
  });

  test('releases no held action', async () => {
    const phone = await (await using('none')).leave();
    const held = phone.lock.whenUnlocked(() => {});
    expect(await peek((await falseActive(phone), held))).toBe('pending');
    await phone.trip();
    expect(await held).toBe('ran');
  });

  test.each([
    ['five seconds', (phone) => phone.device.advance(5_000)],
    ['a touch', (phone) => phone.lock.noteActivity()],
  ])('is believed after %s', async (_, convince) => {
    const phone = await (await using('device')).leave();
    phone.device.falseActive();
    expect((await phone.settle()).device.prompt).toBeNull();
    convince(phone);
    expect((await phone.settle()).device.prompt).not.toBeNull();
  });

  test('does not believe that a launch in the background found the session gone', async () => {
    const phone = await using('pin');
    phone.device.kill();
    phone.device.background();
    phone.device.endSession();
    (await phone.start()).device.falseActive();
    expect((await phone.settle()).view.unavailable.cause).toBe('not-active');
    phone.device.signIn();
    expect((await phone.wait(5_000)).view.screen).toBe('pin-pad');
  });

  test("does not believe that the host's session is gone", async () => {
    const phone = await (await using('pin')).leave();
    phone.device.endSession();
    await falseActive(phone);
    phone.device.signIn();
    expect((await phone.trip()).view.screen).toBe('pin-pad');
  });
});

describe('past the idle timeout the app never shows', () => {
  const setup = { options: { idleTimeoutMs: 10_000 } };

  test.each([
    ['its timer fires', ({ device }) => device.advance(10_000)],
    ['a touch comes late', ({ device, lock }) => (device.sleep(10_000), lock.noteActivity())],
    [
      'the app is active again',
      ({ device }) => (device.resignActive(), device.sleep(10_000), device.foreground()),
    ],
  ])('when %s', async (_, pass) => {
    const phone = await using('pin', setup);
    pass(phone);
    expect(phone.view.covered).toBe(true);
    const shown = [];
    phone.lock.subscribe(() => shown.push(phone.view.covered));
    expect((await phone.settle()).view.screen).toBe('pin-pad');
    expect(shown).not.toContain(false);
  });

  test('when its timer fires and the clock cannot be read', async () => {
    const phone = await using('pin', setup);
    const taps = await relaunchTapped(phone);
    await phone.lock.submitPin(PIN);
    taps.replace('clock.now', () => NaN);
    phone.device.advance(10_000);
    expect(phone.view.covered).toBe(true);
  });
});

describe('a step-up whose proof comes before the app is active', () => {
  async function proved() {
    const phone = await using('device');
    const answer = phone.lock.stepUp('Pay', { challenge: 'nonce' });
    (await phone.settle()).device.answerPrompt('match');
    phone.device.resignActive();
    await phone.settle();
    return { phone, answer };
  }

  test('is answered once the app is uncovered', async () => {
    const { phone, answer } = await proved();
    expect(await peek(answer)).toBe('pending');
    const coveredThen = answer.then(({ proved }) => [proved, phone.view.covered]);
    await phone.comeBack();
    expect(await coveredThen).toEqual([true, false]);
  });

  test('is not kept for whoever opens the app next', async () => {
    const { phone, answer } = await proved();
    await phone.leave();
    expect(await answer).toEqual({ proved: false, outcome: 'interrupted' });
  });
});
