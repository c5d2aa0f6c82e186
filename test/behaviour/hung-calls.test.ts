import { lockedWith, MINUTE, Phone, PIN, using, WRONG } from '../support/phone';
import { relaunchTapped, tapPorts } from '../support/taps';
import { pause, peek } from '../support/waiting';

async function timeOut(phone, ms = 30_000) {
  await pause();
  return phone.wait(ms);
}

async function launchHanging(phone, call) {
  phone.device.kill();
  phone.device.hang(call);
  void phone.start();
  await pause();
  return phone;
}

describe('a call that never answers', () => {
  test.each([
    ['secrets.get', 'keychain'],
    ['secrets.set', 'keychain'],
    ['eventStore.read', 'event-store'],
    ['eventStore.append', 'event-store'],
    ['capabilities.read', 'device'],
    ['hostSession.isSignedIn', 'host-session'],
  ])('%s at launch: unavailable after 30 s, and a retry works', async (call, cause) => {
    const phone = await launchHanging(await using('pin'), call);
    phone.device.advance(29_999);
    await pause();
    expect(phone.view.screen).toBe('starting');
    expect((await phone.wait(1)).view.unavailable.cause).toBe(cause);
    expect(phone.view.canStartOver).toBeUndefined();
    phone.device.stopHanging();
    await phone.lock.retry();
    expect(await phone.lock.submitPin(PIN)).toEqual({ ok: true });
  });

  test('takes its limit from portTimeoutMs, and onError hears why', async () => {
    const onError = jest.fn();
    const phone = await using('pin', { options: { portTimeoutMs: 500, onError } });
    await (await launchHanging(phone, 'secrets.set')).wait(500);
    expect(onError.mock.calls).toMatchObject([
      [{ code: 'keychain', cause: { message: 'The call did not answer within portTimeoutMs.' } }],
    ]);
  });

  test('is given up even if the clock leaps before its timer is set', async () => {
    const phone = await using('pin');
    const reading = (await relaunchTapped(phone)).hold('secrets.get');
    const result = phone.lock.submitPin(PIN);
    await reading.reached;
    phone.device.advance(30_000);
    expect((await result).reason).toBe('unavailable');
  });

  test('is not one that was about to answer when the clock leapt', async () => {
    const phone = await using('pin');
    const taps = await relaunchTapped(phone);
    taps.replace('secrets.set', (call) => (phone.device.advance(MINUTE), call()));
    expect(await phone.lock.submitPin(PIN)).toEqual({ ok: true });
  });

  test('does not keep the host waiting for a sign-out', async () => {
    const phone = await timeOut(await launchHanging(await using('pin'), 'secrets.get'));
    const result = phone.lock.signOut();
    await pause();
    expect(phone.device.hasSession).toBe(false);
    phone.device.answerLate();
    expect(await result).toEqual({ ok: true });
    expect((await phone.settle()).view).toMatchObject({ screen: 'sign-in', method: null });
  });

  test('does not lose a sign-out that is made stricter while the first is being written', async () => {
    const phone = await using('pin', { account: 'ada' });
    const taps = await relaunchTapped(phone);
    phone.device.hang('secrets.get');
    void phone.lock.submitPin(PIN);
    await timeOut(phone);
    void phone.lock.signOut({ keepMethod: true });
    await timeOut(phone);
    phone.device.stopHanging();
    taps.replace('eventStore.append', (call, _, [{ body }]) =>
      body.includes('SignedOut') ? pause().then(call) : call(),
    );
    await phone.lock.signOut();
    expect(phone.pinsInKeychain()).toEqual([]);
  });

  test("the host's own sign-out is asked for again", async () => {
    const phone = await using('pin');
    phone.device.hang('hostSession.signOut');
    void phone.lock.signOut();
    expect((await timeOut(phone)).view.unavailable.cause).toBe('host-session');
    phone.device.stopHanging();
    await phone.lock.retry();
    expect(await phone.signIn()).toEqual({ ok: true });
  });
});

describe('a late answer', () => {
  test('from the hasher opens nothing, and the attempt stays spent', async () => {
    const phone = await lockedWith('pin');
    phone.device.hang('pinHasher.verify');
    void phone.lock.submitPin(PIN);
    (await timeOut(phone)).device.answerLate();
    await pause();
    await phone.lock.retry();
    expect(phone.view.pinPad).toEqual({ purpose: 'unlock', attemptsLeft: 4 });
  });

  test.each([
    ['secrets.set', true],
    ['secrets.set', false],
    ['eventStore.append', true],
    ['eventStore.append', false],
  ])('from %s (after the retry: %s) undoes nothing and raises no alarm', async (call, after) => {
    const phone = await lockedWith('pin');
    phone.device.hang(call);
    void phone.lock.submitPin(WRONG);
    (await timeOut(phone)).device[after ? 'stopHanging' : 'answerLate']();
    await pause();
    await phone.lock.retry();
    const { pinPad } = (await phone.miss(2)).view;
    const stored = [phone.device.backupLog(), phone.device.keychain()];
    phone.device.answerLate();
    await pause();
    expect([phone.device.backupLog(), phone.device.keychain()]).toEqual(stored);
    expect((await phone.relaunch()).view).toMatchObject({ pinPad, alert: null });
  });

  test('does not bring back a verifier that was erased', async () => {
    const phone = new Phone();
    const taps = tapPorts(phone);
    await (await phone.start()).signIn();
    let land;
    taps.replace('secrets.set', (call, key) =>
      key.includes('pin') ? new Promise((done) => (land = done)).then(call) : call(),
    );
    void phone.choose('pin');
    await (await timeOut(phone)).lock.retry();
    land();
    await pause();
    expect(phone.pinsInKeychain()).toEqual([]);
  });
});

describe('a prompt that never answers', () => {
  async function hung() {
    const phone = await using('device');
    phone.device.hang('systemAuth.authenticate');
    await phone.trip();
    phone.device.stopHanging();
    return phone;
  }

  test('has no deadline while it may be waiting on a person', async () => {
    const phone = await (await lockedWith('device')).wait(60 * MINUTE);
    expect((await phone.answer('match')).view.screen).toBe('app');
  });

  test.each([
    ['a second later', (phone) => phone.wait(1_000)],
    ['on request', (phone) => phone.lock.authenticate()],
  ])('is abandoned by leaving, and the next opens %s', async (_, proceed) => {
    const phone = await (await hung()).trip();
    await proceed(phone);
    expect((await phone.answer('match')).view.screen).toBe('app');
  });

  test('ends as an error once the app has long been active again', async () => {
    const phone = await hung();
    phone.device.resignActive();
    await (await phone.comeBack()).wait(29_999);
    expect(phone.view.prompting).toBe(true);
    expect((await phone.wait(1)).view).toMatchObject({ screen: 'device-lock', prompting: false });
  });

  test('grants nothing when it says yes after all', async () => {
    const phone = await using('device');
    const taps = await relaunchTapped(phone);
    let succeed;
    const mend = taps.replace('systemAuth.authenticate', () => new Promise((r) => (succeed = r)));
    await phone.trip();
    mend();
    await (await phone.trip()).wait(1_000);
    succeed('success');
    expect((await phone.settle()).view.screen).toBe('device-lock');
    expect(phone.device.prompt).not.toBeNull();
  });

  test('does not bar a sign-out', async () => {
    expect(await peek((await hung()).lock.signOut())).toEqual({ ok: true });
  });
});
