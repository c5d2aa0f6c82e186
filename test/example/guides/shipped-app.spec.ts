import { ShippedPhone } from './shipped-phone';

beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation(() => {}));

/** Runs `attempt` with a kill at each moment in turn, until one is past the end. */
async function atEachMoment(attempt) {
  for (let moment = 0; ; moment++) {
    const died = await attempt(moment).catch((error) => {
      error.message = `Killed at moment ${moment}: ${error.message}`;
      throw error;
    });
    if (!died) return expect(moment).toBeGreaterThan(4);
  }
}

async function moved() {
  const phone = new ShippedPhone();
  const app = await phone.open();
  expect(await app.readToken()).toBe('ana.0');
  return { phone, app };
}

function expectNoPlainCopy({ items, device }) {
  expect(Object.fromEntries(items)).toEqual({ account: 'ana' });
  const stored = [device.keychain(), device.protectedItems(), device.backupLog()];
  expect(JSON.stringify(stored)).not.toContain('ana.');
}

test.each([
  ['iphone', 'pin'],
  ['iphone', 'device'],
  ['android', 'device'],
])('no kill costs the session or the token: %s, %s', (model, method) =>
  atEachMoment(async (moment) => {
    const phone = new ShippedPhone(model);
    const died = await phone.diesAt(moment, async () => {
      const app = await phone.open(method);
      await app.refreshToken(await app.readToken());
    });

    const app = await phone.open(method);
    expect(app.lock.getSnapshot()).toMatchObject({ screen: 'app', method });
    const token = await app.readToken();
    expectNoPlainCopy(phone);
    expect(await app.refreshToken(token)).toBe(`ana.${phone.server.turn}`);

    // The session was named, so its expiry keeps the method.
    await app.lock.signOut({ keepMethod: true });
    await app.startSession('ana', 'ana.100');
    expect(app.lock.getSnapshot()).toMatchObject({ screen: 'app', method });
    return died;
  }),
);

test('first reads and 401s that come together share one move and one refresh', async () => {
  const phone = new ShippedPhone();
  const app = await phone.open();
  const request = async () => app.refreshToken(await app.readToken());
  expect(await Promise.all([request(), request(), request()])).toEqual(Array(3).fill('ana.1'));
  expect(phone.server.rotations).toBe(1);
  expectNoPlainCopy(phone);
});

test('a token that is replaced before its first read keeps the session', async () => {
  const phone = new ShippedPhone();
  const app = await phone.open();
  await app.lock.vault.set('token', 'ana.5');
  expect(await app.readToken()).toBe('ana.5');
  expectNoPlainCopy(phone);
  expect(await (await phone.open()).readToken()).toBe('ana.5');
});

test('a refused refresh signs out, and the first read of the next session finds its token', async () => {
  const { phone, app } = await moved();
  phone.server.revoked = true;
  await expect(app.refreshToken('ana.0')).rejects.toThrow('The session has ended.');
  expect([phone.cached, phone.items.size]).toEqual([false, 0]);

  let firstRead;
  app.lock.subscribe(() => {
    if (app.lock.getSnapshot().contentMounted) firstRead ??= app.readToken();
  });
  await app.startSession('ana', 'ana.7');
  expect(await firstRead).toBe('ana.7');
});

test("a late 401 is never answered with the next user's token", async () => {
  const { app } = await moved();
  await app.lock.signOut();
  await app.startSession('bob', 'bob.0');
  await expect(app.refreshToken('ana.0')).rejects.toThrow('The session has ended.');
});

test('a second sign-in, at once or later, leaves the first standing', async () => {
  const { app } = await moved();
  await app.lock.signOut({ keepMethod: true });
  const both = await Promise.allSettled([
    app.startSession('ana', 'ana.7'),
    app.startSession('ana', 'ana.8'),
  ]);
  expect(both.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  await expect(app.startSession('ana', 'ana.9')).rejects.toThrow('Not at the sign-in.');
  expect(await app.readToken()).toBe('ana.7');
});

test('a reinstall adopts nobody', async () => {
  const { phone } = await moved();
  phone.device.reinstall();
  expect((await phone.open()).lock.getSnapshot().screen).toBe('sign-in');
  expect(phone.items.size).toBe(0);
});

describe('a remote wipe', () => {
  async function expectWiped(phone) {
    expect((await phone.open()).lock.getSnapshot().screen).toBe('sign-in');
    expect([phone.cached, phone.items.size]).toEqual([false, 0]);
  }

  test('is refused by a lock that was not started', async () => {
    const { lock } = (await moved()).phone.load();
    expect(await lock.signOut({ clearData: true })).toMatchObject({ reason: 'not-started' });
  });

  test('works in the open app', async () => {
    const { phone, app } = await moved();
    await app.wipe();
    expect(phone.clearedAll).toBe(true);
    await expectWiped(phone);
  });

  test.each([
    ['after the move', false],
    ['after the move', true],
    ['before the first launch', false],
    ['before the first launch', true],
  ])('outlives a kill in the background, %s, with the phone locked: %s', async (when, locked) => {
    const phone = when === 'after the move' ? (await moved()).phone : new ShippedPhone();
    const app = phone.load();
    phone.device.background();
    phone.lockKeychain(locked);
    await app.wipe();
    phone.lockKeychain(false);
    await expectWiped(phone);
  });

  test('is finished after a kill at any moment, once its record is written', () =>
    atEachMoment(async (moment) => {
      const { phone, app } = await moved();
      const died = await phone.diesAt(moment + 1, app.wipe);
      await expectWiped(phone);
      return died;
    }));
});
