import { APP_LOCK, createAppLock, createAppLockModule } from 'applock-kit';
import { createFakeDevice } from 'applock-kit/testing';
import * as web from 'applock-kit/web';
import { Container } from 'inversify';
import { using } from '../support/phone';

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
    expect(await lock.uploadAudit(jest.fn())).toMatchObject({ ok: false, reason: 'no-log' });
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

describe("the core's guards", () => {
  const never = () => new Promise<never>(() => {});
  const order = (clearData) => [{ reason: 'requested', clearData }];

  test.each(['isSignedIn', 'signOut'])('a hung %s has a deadline', async (name) => {
    const onError = jest.fn();
    const { lock, hostSession } = page({ signedIn: true, portTimeoutMs: 5, onError });
    hostSession[name].mockImplementationOnce(never);
    const started = await lock.start();
    expect(started.ok ? await lock.signOut() : started).toMatchObject({ reason: 'unavailable' });
    expect(lock.getSnapshot().unavailable.cause).toBe('host-session');
    expect(onError).toHaveBeenCalledWith(expect.objectContaining({ overdue: true }));
    expect(await lock.retry()).toEqual({ ok: true });
  });

  test('Sign out works while the session cannot be read', async () => {
    const { lock, hostSession, screen } = page({ signedIn: true });
    hostSession.isSignedIn.mockRejectedValue(new Error('down'));
    await lock.start();
    expect(await lock.signOut()).toEqual({ ok: true });
    expect([screen(), hostSession.signOut.mock.calls]).toEqual(['sign-in', [order(false)]]);
  });

  test('Sign out after one that failed asks again, and keeps its clearData', async () => {
    const { lock, hostSession, screen } = page({ signedIn: true });
    await lock.start();
    hostSession.signOut.mockRejectedValueOnce(new Error('down'));
    await lock.signOut({ clearData: true });
    await lock.signOut();
    expect(screen()).toBe('sign-in');
    expect(hostSession.signOut.mock.calls).toEqual([order(true), order(true)]);
  });

  test('a sign-out during the start is not held up by it, and the app never shows', async () => {
    const { lock, screen } = page({ signedIn: true });
    const seen = new Set();
    lock.subscribe(() => seen.add(screen()));
    await Promise.all([lock.start(), lock.signOut()]);
    expect([...seen]).toEqual(['starting', 'sign-in']);
  });

  test('a sign-in that waits for the start does not undo a later sign-out', async () => {
    const { lock, hostSession, screen } = page({ signedIn: true });
    let answer;
    hostSession.isSignedIn.mockImplementationOnce(() => new Promise((done) => (answer = done)));
    void lock.start();
    const signingIn = lock.signedIn();
    await lock.signOut();
    answer(true);
    expect([(await signingIn).ok, screen()]).toEqual([false, 'sign-in']);
  });

  test('a clearData during another sign-out reaches the host even after stop()', async () => {
    const { lock, hostSession } = page({ signedIn: true });
    await lock.start();
    void lock.signOut();
    await Promise.all([lock.signOut({ clearData: true }), lock.stop(), lock.settled()]);
    expect(hostSession.signOut.mock.calls).toEqual([order(false), order(true)]);
  });

  test('update and a waiting get work as on a phone', async () => {
    const { lock } = page({ signedIn: true, vault: true });
    const waiting = lock.vault.get('count', { wait: true });
    await lock.start();
    expect(await waiting).toEqual({ ok: true, value: null });
    const bump = () => lock.vault.update('count', async (old) => `${Number(old) + 1}`);
    expect((await Promise.all([bump(), bump()]))[1]).toEqual({ ok: true, value: '2' });
    const late = lock.vault.update('count', async () => {
      await lock.signOut();
      await lock.signedIn();
      return 'stale';
    });
    expect([(await late).ok, await lock.vault.get('count')]).toEqual([
      false,
      { ok: true, value: null },
    ]);
  });

  test('a clearData at any point of another sign-out reaches the host', async () => {
    for (let hops = 0; hops < 20; hops++) {
      const { lock, hostSession } = page({ signedIn: true });
      await lock.start();
      void lock.signOut();
      for (let hop = 0; hop < hops; hop++) await null;
      expect(await lock.signOut({ clearData: true })).toEqual({ ok: true });
      await lock.settled();
      expect(hostSession.signOut.mock.calls).toEqual([order(false), order(true)]);
      expect(lock.getSnapshot()).toMatchObject({ screen: 'sign-in', signOutPending: false });
    }
  });

  test('a host may await signOut() inside its own sign-out', async () => {
    const { lock, hostSession } = page({ signedIn: true });
    await lock.start();
    hostSession.signOut.mockImplementation(
      async () => void (await lock.signOut({ clearData: true })),
    );
    expect(await lock.signOut()).toEqual({ ok: true });
    expect(hostSession.signOut.mock.calls).toEqual([order(false), order(true)]);
  });

  test.each<[string, (lock) => unknown]>([
    ['an empty account', (lock) => lock.signedIn({ account: '' })],
    ['a blank reason', (lock) => lock.stepUp(' ')],
    ['an unknown source', (lock) => lock.whenUnlocked(() => 1, 'email')],
    ['a mistyped option', (lock) => lock.whenUnlocked(() => 1, 'other', { across: true })],
    ['a trip of no time', (lock) => lock.whileAway(() => 1, { limitMs: 0 })],
    ['a long name', (lock) => lock.vault.get('n'.repeat(129))],
    ['a large secret', (lock) => lock.vault.set('token', 'x'.repeat(128 * 1024 + 1))],
    [
      'one secret too many',
      async (lock) => {
        for (let name = 0; name < 32; name++) await lock.vault.set(`${name}`, '');
        return (await lock.vault.set('0', 'again')).ok && lock.vault.set('32', '');
      },
    ],
  ])('%s is refused as on a phone', async (_, misuse) => {
    const onPhone = await using('none', { options: { vault: true } });
    const { lock } = page({ signedIn: true, vault: true });
    await lock.start();
    const refusal = (each) => Promise.resolve(misuse(each)).catch(String);
    const expected = await refusal(onPhone.lock);
    expect(JSON.stringify(expected)).toMatch(/TypeError|"ok":false/);
    expect(await refusal(lock)).toEqual(expected);
  });
});
