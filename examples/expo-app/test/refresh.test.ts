import { ACCESS_MS, GRACE_MS } from '../src/mock-server';
import { createPhone, rest, type App, type Phone } from './phone';

const STEPS = [
  'before /profile',
  'after /profile',
  'before /refresh',
  'after /refresh',
  'before reading /refresh',
  'after reading /refresh',
  'before keychain write',
  'after keychain write',
  'before keychain write',
  'after keychain write',
  'before keychain write',
  'after keychain write',
  'before keychain delete',
  'after keychain delete',
  'before /profile',
  'after /profile',
  'before reading /profile',
  'after reading /profile',
];
const ROTATED = STEPS.indexOf('after /refresh');
const STORED = STEPS.lastIndexOf('after keychain write');

let phone: Phone;
let app: App;

beforeEach(async () => {
  // The app's request deadlines would otherwise outlive a kill.
  jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick', 'queueMicrotask'] });
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  phone = createPhone();
  app = await phone.launch();
  await app.signIn('Ana');
  phone.device.advance(ACCESS_MS + 1);
  phone.steps.length = 0;
});

/** With the grace over, only the newest refresh token keeps the session. */
async function expectSessionToLast() {
  phone.device.sleep(GRACE_MS + 1);
  app = await phone.launch();
  await app.unlock();
  expect(await app.api.profile()).toEqual({ name: 'Ana' });
}

test('a refresh takes these steps', async () => {
  await app.api.profile();
  expect(phone.steps).toEqual(STEPS);
  await expectSessionToLast();
});

test('requests that meet a 401 together share one refresh', async () => {
  await Promise.all(['gym', 'landlord', 'shop'].map((to) => app.api.challengeFor(to, '€1')));
  expect(phone.steps.filter((step) => step === 'before /refresh')).toHaveLength(1);
  await expectSessionToLast();
});

test('a request made while locked waits for the unlock', async () => {
  await app.lock.lockNow();
  const profile = app.api.profile();
  await rest();
  expect(phone.steps).not.toContain('before /profile');
  await app.unlock();
  expect(await profile).toEqual({ name: 'Ana' });
});

describe.each(STEPS.map((step, at) => [at, step] as const))('at step %i, %s', (at, step) => {
  let resume: () => void;
  let profile: Promise<unknown>;

  beforeEach(async () => {
    resume = phone.pauseAt(at);
    profile = app.api.profile().catch((error: unknown) => error);
    await rest();
    expect(phone.steps).toHaveLength(at + 1);
  });

  test.each(['app', 'phone'])(
    'the %s locks, and the request ends after the unlock',
    async (what) => {
      void app.lock.lockNow();
      phone.device.background();
      phone.device.setKeychainLocked(what === 'phone');
      await rest();
      resume();
      await rest();
      await app.unlock();
      expect(await profile).toEqual({ name: 'Ana' });
      await expectSessionToLast();
    },
  );

  test('the app locks, the refresh goes on, and a kill follows', async () => {
    void app.lock.lockNow();
    await rest();
    resume();
    await rest();
    await expectSessionToLast();
  });

  test('the app is killed, and opened within the grace', async () => {
    app = await phone.launch();
    await app.unlock();
    expect(await app.api.profile()).toEqual({ name: 'Ana' });
    await expectSessionToLast();
  });

  const lost = at >= ROTATED && at < STORED;
  test(`the app is killed, and opened after the grace: ${lost ? 'a new sign-in' : 'no loss'}`, async () => {
    if (!lost) return expectSessionToLast();
    await expect(expectSessionToLast()).rejects.toThrow('The session has ended.');
    await app.signIn('Ana');
    expect(app.lock.getSnapshot()).toMatchObject({ screen: 'app', method: 'pin' });
  });

  // A sign-out waits for a keychain call, but never for the network.
  if (step.includes('keychain')) return;
  test("another user signs in, and gets nothing of the last one's", async () => {
    await app.lock.signOut();
    await app.signIn('Ben');
    resume();
    expect(await profile).toEqual(new Error('The session has ended.'));
    expect(await app.api.profile()).toEqual({ name: 'Ben' });
  });
});
