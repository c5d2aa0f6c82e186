import { APP_LOCK, createAppLock, createAppLockModule } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import * as web from 'applock-kit/web';
import { Container } from 'inversify';

const mockPlatform = { OS: 'web' };
jest.mock('react-native', () => ({
  get Platform() {
    return mockPlatform;
  },
}));
afterEach(() => void (mockPlatform.OS = 'web'));

function page({ signedIn = false, ...options } = {}) {
  const hostSession = {
    isSignedIn: jest.fn(async () => signedIn),
    signOut: jest.fn(async () => void (signedIn = false)),
  };
  const ports = web.createExpoPorts({ hostSession, web: 'no-lock' });
  const lock = createAppLock(ports, options);
  return { lock, ports, hostSession, screen: () => lock.getSnapshot().screen };
}

describe.each(['createExpoPorts', 'createReactNativePorts'])('%s on the web', (name) => {
  const { hostSession } = createFakeDevice().ports;

  test('throws unless the host chose to run with no lock', () => {
    expect(() => web[name]({ hostSession })).toThrow("web: 'no-lock'");
    expect(() => web[name]({ hostSession, web: true })).toThrow("web must be 'no-lock'");
  });

  test.each(['ios', 'android'])('throws if a bundler gives it to %s', (os) => {
    mockPlatform.OS = os;
    expect(() => web[name]({ hostSession, web: 'no-lock' })).toThrow(`files to ${os}`);
  });
});

describe("with web: 'no-lock'", () => {
  test('has the whole API, checks the options, and loads into a container', () => {
    const { lock, ports } = page();
    const real = createAppLock(createFakeDevice().ports);
    expect(Object.keys(lock).sort()).toEqual(Object.keys(real).sort());
    expect(() => page({ pinLength: 1 })).toThrow('pinLength');
    const container = new Container();
    container.loadSync(createAppLockModule(ports));
    expect(container.get(APP_LOCK).getSnapshot()).toEqual(lock.getSnapshot());
  });

  test("goes from the host's sign-in straight to the app, and back", async () => {
    const { lock, hostSession, screen } = page();
    const seen = [];
    lock.subscribe(() => seen.push(screen()));
    expect(lock.getSnapshot()).toMatchObject({ covered: true, contentMounted: false });
    expect(await lock.signedIn()).toMatchObject({ reason: 'not-started' });
    await lock.start();
    expect(await lock.signedIn()).toEqual({ ok: true });
    expect(lock.getSnapshot()).toMatchObject({ covered: false, contentMounted: true });
    await lock.signOut({ clearData: true });
    expect(hostSession.signOut.mock.calls).toEqual([[{ reason: 'requested', clearData: true }]]);
    expect(seen).toEqual(['starting', 'sign-in', 'app', 'sign-in', 'sign-in']);
  });

  test('opens the app for a session that is there, and lockNow ends it', async () => {
    const { lock, hostSession, screen } = page({ signedIn: true });
    await lock.start();
    expect(screen()).toBe('app');
    await lock.lockNow();
    expect([screen(), await hostSession.isSignedIn()]).toEqual(['sign-in', false]);
  });

  test('never claims a proof, a method or a log', async () => {
    const { lock } = page({ signedIn: true });
    await lock.start();
    expect(await lock.stepUp('Pay', { challenge: 'c' })).toEqual({
      proved: false,
      outcome: 'no-proof-possible',
    });
    expect(await lock.chooseMethod('pin')).toMatchObject({ ok: false, reason: 'not-allowed' });
    await expect(lock.verifyLog()).rejects.toThrow('no log');
    await expect(lock.exportAudit()).rejects.toThrow('no log');
    expect(await lock.whileAway(() => 7)).toBe(7);
  });

  test.each([() => Promise.reject(new Error('down')), async () => 'token'])(
    'stays covered while the session cannot be read (%#)',
    async (failing) => {
      const onError = jest.fn();
      const { lock, hostSession, screen } = page({ signedIn: true, onError });
      hostSession.isSignedIn.mockImplementationOnce(failing);
      expect(await lock.start()).toMatchObject({ reason: 'unavailable' });
      expect(lock.getSnapshot()).toMatchObject({
        covered: true,
        unavailable: { cause: 'host-session' },
      });
      expect(onError).toHaveBeenCalledTimes(1);
      await lock.retry();
      expect(screen()).toBe('app');
    },
  );

  test('asks again for a sign-out that failed, and lets nobody in meanwhile', async () => {
    const { lock, hostSession, screen } = page({ signedIn: true });
    await lock.start();
    hostSession.signOut.mockRejectedValueOnce(new Error('down'));
    const signingOut = lock.signOut();
    expect(await lock.signedIn()).toMatchObject({ reason: 'sign-out-pending' });
    await signingOut;
    expect(screen()).toBe('unavailable');
    await lock.retry();
    expect([screen(), hostSession.signOut.mock.calls.length]).toEqual(['sign-in', 2]);
  });

  test('a stop overtakes a start', async () => {
    const { lock, screen } = page({ signedIn: true });
    const [started] = await Promise.all([lock.start(), lock.stop()]);
    expect([started.ok, screen()]).toEqual([false, 'starting']);
  });

  test('holds an action over the sign-in only when asked to', async () => {
    const { lock } = page();
    const [plain, across] = [jest.fn(), jest.fn()];
    const outcomes = [
      lock.whenUnlocked(plain),
      lock.whenUnlocked(across, 'deep-link', { acrossSignIn: true }),
    ];
    await lock.start();
    expect(across).not.toHaveBeenCalled();
    await lock.signedIn();
    expect(await Promise.all(outcomes)).toEqual(['dropped', 'ran']);
    expect([plain.mock.calls.length, across.mock.calls.length]).toEqual([0, 1]);
  });

  test("keeps the vault for one sign-in, and never for the next user's", async () => {
    const { lock } = page({ signedIn: true, vault: true });
    await lock.start();
    await lock.vault.set('token', 'secret');
    expect(await lock.vault.get('token')).toEqual({ ok: true, value: 'secret' });
    await lock.signOut();
    expect(await lock.vault.get('token')).toMatchObject({ reason: 'locked' });
    await lock.signedIn();
    expect(await lock.vault.get('token')).toEqual({ ok: true, value: null });
    expect(await page().lock.vault.get('token')).toMatchObject({ reason: 'not-allowed' });
  });
});
