import { appOn, expectToken, lock, TOKEN } from './app';
import { createAndroid } from './native/android';
import { createIphone, nativeError } from './native/iphone';
import { expoPorts, reactNativePorts, TOOLCHAINS } from './native/launch';

const VAULT = { vault: true, biometrics: 'current', backupPin: true };

async function setUp(app) {
  await lock.chooseMethod('pin');
  await app.registerPin();
  expect(await lock.vault.set('token', TOKEN)).toMatchObject({ ok: true });
}

async function expectOpens(app) {
  await app.relaunch();
  await lock.submitPin('2580');
  await app.shows('app');
  await expectToken();
}

async function expectFreshStart(app) {
  await app.shows('sign-in');
  expect(app.hostSession.signedIn).toBe(false);
  await app.relaunch();
  await app.shows('sign-in');
  if (lock.getSnapshot().alert) await lock.dismissAlert();
  await app.signIn();
  await setUp(app);
  await expectOpens(app);
  expect(await lock.verifyLog()).toMatchObject({ intact: true });
}

describe.each([
  ['expo-secure-store', expoPorts, {}, 13],
  ['react-native-keychain', reactNativePorts, {}, 6],
  [
    'react-native-keychain, whose keys will not be deleted',
    reactNativePorts,
    { keysStay: true },
    9,
  ],
])('a broken keystore under %s', (_, portsOn, state, callsToAnchor) => {
  async function brokenApp() {
    const phone = createAndroid(state);
    const app = await appOn(portsOn, phone, VAULT);
    await setUp(app);
    phone.breakKeys();
    await app.relaunch();
    return { phone, app };
  }

  test('ends at the sign-in and stays mended, each time that it breaks', async () => {
    const { phone, app } = await brokenApp();
    for (let times = 0; times < 2; times++) {
      expect(lock.getSnapshot()).toMatchObject({ screen: 'unavailable', canStartOver: true });
      await lock.startOver();
      await expectFreshStart(app);
      phone.breakKeys();
      await app.relaunch();
    }
  });

  async function killAfter(survived) {
    const { phone, app } = await brokenApp();
    let calls = 0;
    phone.intercept = (name) => {
      if (name.startsWith('keychain')) calls++;
      if (calls > survived) throw new Error('The process has ended.');
    };
    await lock.startOver();
    await lock.stop();
    phone.intercept = undefined;
    await app.relaunch();
    if (lock.getSnapshot().screen === 'unavailable') await lock.retry();
    if (lock.getSnapshot().canStartOver) await lock.startOver();
    await expectFreshStart(app);
  }

  for (let survived = 2; survived <= callsToAnchor; survived++) {
    test(`ends there too when killed ${survived} calls into starting over`, () =>
      killAfter(survived));
  }
});

describe.each(TOOLCHAINS)('$name', ({ portsOn }) => {
  test('an Android install that never abandons stores only what earlier releases did', async () => {
    const phone = createAndroid();
    await setUp(await appOn(portsOn, phone, VAULT));
    for (const name of phone.preferences.keys())
      expect(name).toMatch(/^applock(-|\.v1\.secret\.)applock\./);
  });

  test('finding the store costs a launch one call', async () => {
    const phone = createAndroid();
    const { secrets } = portsOn(phone);
    for (const key of ['a', 'b', 'c']) await secrets.get(key);
    expect(phone.calls).toHaveLength(4);
  });

  test('a search that fails or hangs never falls back on an abandoned store', async () => {
    const phone = createAndroid();
    const first = portsOn(phone).secrets;
    await first.set('key', 'old');
    await first.abandon();
    await first.set('key', 'new');

    const { secrets } = portsOn(phone);
    phone.intercept = (call) => {
      if (call === 'keychain.read' || call === 'keychain.has') throw nativeError('BUSY');
    };
    await expect(secrets.set('key', 'lost')).rejects.toThrow('BUSY');
    phone.intercept = undefined;
    phone.hang();
    void secrets.get('key');
    expect(await secrets.get('key')).toBe('new');
  });

  test('a delete reaches the abandoned store too', async () => {
    const phone = createAndroid();
    const { secrets } = portsOn(phone);
    await secrets.set('key', 'old');
    await secrets.abandon();
    await secrets.delete('key');
    expect([...phone.preferences.keys()]).toEqual([expect.stringContaining('store-in-use')]);
  });

  describe.each(['everything', 'data'])('a locked iPhone that refuses %s', (lockRefuses) => {
    test.each(['active', 'inactive', 'background'])(
      'gets no offer and loses nothing, launched %s',
      async (appState) => {
        const phone = createIphone({ lockRefuses });
        const app = await appOn(portsOn, phone, VAULT);
        await setUp(app);
        await lock.stop();
        const stored = JSON.stringify(phone.keychain);
        Object.assign(phone, { locked: true, appState });
        await app.relaunch();
        for (let tries = 0; tries < 3; tries++) {
          expect(lock.getSnapshot().canStartOver).toBeUndefined();
          expect(await lock.startOver()).toMatchObject({ ok: false });
          await lock.retry();
        }
        expect(JSON.stringify(phone.keychain)).toBe(stored);
        Object.assign(phone, { locked: false, appState: 'active' });
        await expectOpens(app);
      },
    );

    test('deletes again once it is unlocked, and leaves nothing behind', async () => {
      const phone = createIphone({ lockRefuses });
      const { secrets } = portsOn(phone);
      await secrets.set('key', 'value');
      phone.locked = true;
      await expect(secrets.get('key')).rejects.toThrow('not allowed');
      await expect(secrets.delete('key')).rejects.toThrow('not allowed');
      phone.locked = false;
      expect(await secrets.get('key')).toBe('value');
      await secrets.delete('key');
      expect(phone.keychain).toEqual([]);
    });
  });
});

test('a mark that outlives an earlier one does not draw the next launch away', async () => {
  const phone = createAndroid();
  const first = expoPorts(phone).secrets;
  await first.abandon();
  await first.abandon();
  phone.keystore.delete('applock.v1.secrets-1:false');
  const { secrets } = expoPorts(phone);
  await secrets.abandon();
  await secrets.set('key', 'value');
  expect(await expoPorts(phone).secrets.get('key')).toBe('value');
});
