import { fresh, PIN, Phone } from '../support/phone';

/** A user of the app from before it had the lock, at their first launch with it. */
function shipped(options: object = { adoptSession: true }, account?, device = {}) {
  const phone = new Phone({ options, device });
  phone.wrap = (ports) => ({ ...ports, hostSession: { ...ports.hostSession, account } });
  phone.device.signIn();
  return phone.start();
}

describe('adoptSession', () => {
  test.each(['pin', 'device', 'none'])('leads through Unlock Setup to %s', async (method) => {
    const phone = await (await shipped()).relaunch();
    expect(phone.view).toMatchObject({ screen: 'setup', setup: { reason: 'upgrade' } });
    expect((await phone.choose(method)).view).toMatchObject({ screen: 'app', method });
    expect(phone.device.signOuts).toEqual([]);
  });

  test.each([
    ['a reinstall', (phone) => phone.device.reinstall()],
    ['a restore', (phone) => phone.device.restoreToNewDevice()],
    ['a sign-out', async (phone) => (await phone.lock.signOut(), phone.device.signIn())],
  ])('is not offered again after %s', async (_, act) => {
    const phone = await shipped();
    await act(phone);
    expect([(await phone.relaunch()).view.screen, phone.device.hasSession]).toEqual([
      'sign-in',
      false,
    ]);
  });

  test('is not offered to a session that began after the first start', async () => {
    const phone = await fresh({ options: { adoptSession: true } });
    phone.device.signIn();
    expect((await phone.relaunch()).view.screen).toBe('sign-in');
  });

  test('still asks for an old PIN, if there is one', async () => {
    const phone = await shipped(undefined, undefined, {
      upgradeFrom: { version: '3.0', pin: PIN },
    });
    await phone.lock.chooseMethod('none');
    expect(phone.view.pinPad.purpose).toBe('verify-legacy');
  });
});

describe('hostSession.account', () => {
  test.each([
    ['ada', 'app'],
    ['bob', 'setup'],
  ])("keeps the adopted session's PIN for its own account (%s)", async (account, screen) => {
    const phone = await (await shipped(undefined, async () => 'ada')).choose('pin');
    await phone.lock.signOut({ keepMethod: true });
    await phone.signIn({ account });
    expect(phone.view.screen).toBe(screen);
    expect(JSON.stringify(phone.device.backupLog())).not.toContain('"ada"');
  });

  test.each([() => Promise.reject(new Error('down')), async () => null, async () => 7])(
    'keeps nobody out when it has no answer, and is asked again until it has (%#)',
    async (failing) => {
      const account = jest.fn(async () => 'ada').mockImplementationOnce(failing as never);
      const phone = await (await shipped(undefined, account)).choose('pin');
      expect(phone.view.screen).toBe('app');
      await (await phone.relaunch()).relaunch();
      expect(account).toHaveBeenCalledTimes(2);
      expect(await phone.types()).toContain('SessionNamed');
    },
  );

  test('may be a plain field of a session object, as before', async () => {
    expect((await shipped(undefined, { id: 'ada' })).view.screen).toBe('setup');
  });
});

describe('onError says why a session was ended', () => {
  test('that began before the lock', async () => {
    const onError = jest.fn();
    expect((await shipped({ onError })).view.screen).toBe('sign-in');
    expect(onError.mock.calls).toMatchObject([
      [{ code: 'unknown-session', message: expect.stringContaining('adoptSession: true') }],
    ]);
  });

  test('that the lock was never told of', async () => {
    const onError = jest.fn();
    const phone = await fresh({ options: { onError } });
    phone.device.signIn();
    await (await phone.relaunch()).relaunch();
    expect(onError.mock.calls).toMatchObject([
      [{ message: expect.stringContaining('signedIn()') }],
    ]);
  });
});
