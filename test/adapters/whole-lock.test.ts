import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAppLock } from 'applock-kit';
import { appOn, expectToken, lock, TOKEN } from './app';
import { createAndroid } from './native/android';
import { createIphone } from './native/iphone';
import { expoPorts, reactNativePorts, TOOLCHAINS } from './native/launch';

const PHONES = [
  ['iOS', createIphone, { invalidatedReads: 'missing' }],
  ['Android 15', createAndroid, {}],
  ['Android 10', createAndroid, { apiLevel: 29 }],
] as const;

describe.each(TOOLCHAINS)('the whole lock on $name', ({ portsOn }) => {
  describe.each(PHONES)('and %s', (_, createPhone, state) => {
    const CURRENT = { vault: true, biometrics: 'current', backupPin: true };

    test('prompts once for each return, and the prompt itself is no departure', async () => {
      const phone = createPhone({ ...state, answers: ['match', 'cancel', 'match'] });
      const app = await appOn(portsOn, phone);
      await lock.chooseMethod('device');
      await app.shows('app');
      await app.leaveAndReturn();
      await app.shows('device-lock');
      await lock.authenticate();
      await app.shows('app');
      expect(phone.prompts).toHaveLength(3);
    });

    test('keeps the vault behind the prompt, and behind the backup PIN after a new finger', async () => {
      const phone = createPhone({ ...state, answers: ['match', 'match', 'cancel', 'match'] });
      const app = await appOn(portsOn, phone, CURRENT);
      await lock.vault.set('token', TOKEN);
      await lock.chooseMethod('device');
      await app.shows('pin-pad');
      await app.registerPin();
      await app.leaveAndReturn();
      await app.shows('app');
      await expectToken();

      await app.relaunch();
      await app.shows('device-lock');
      expect(await lock.vault.get('token')).toMatchObject({ ok: false, reason: 'locked' });
      await lock.authenticate();
      await app.shows('app');
      await expectToken();
      expect(app.storedText()).not.toContain(TOKEN);

      phone.changeEnrolment();
      await app.relaunch();
      await app.shows('pin-pad');
      expect(lock.getSnapshot().alert).toEqual({ kind: 'biometrics-changed' });
      await lock.dismissAlert();
      await lock.submitPin('2580');
      await expectToken();
      expect(phone.prompts).toHaveLength(4);

      await lock.signOut();
      await lock.settled();
      expect(app.storedText()).not.toMatch(/applock\.vault|protected/);
    });

    test('keeps a large secret behind the PIN', async () => {
      const phone = createPhone(state);
      const app = await appOn(portsOn, phone, CURRENT);
      await lock.chooseMethod('pin');
      await app.registerPin();
      const large = TOKEN.repeat(6000);
      await lock.vault.set('token', large);
      await app.relaunch();
      await lock.submitPin('0000');
      expect(await lock.vault.get('token')).toMatchObject({ ok: false, reason: 'locked' });
      await lock.submitPin('2580');
      await expectToken(large);
      expect(app.storedText()).not.toContain(TOKEN);
    });

    test('starts over from a log that will not open, and keeps it', async () => {
      const phone = createPhone(state);
      const app = await appOn(portsOn, phone);
      const ruin = 'not a database '.repeat(50);
      writeFileSync(join(phone.directory, 'applock.db'), ruin);
      await app.relaunch();
      expect(lock.getSnapshot()).toMatchObject({ screen: 'unavailable', canStartOver: true });
      await lock.startOver();
      await app.relaunch();
      await app.shows('sign-in');
      expect(app.hostSession.signedIn).toBe(false);
      expect(await lock.verifyLog()).toMatchObject({ intact: true });
      expect(readFileSync(join(phone.directory, 'applock.db'), 'utf8')).toBe(ruin);
    });
  });

  test("the vault takes Face ID or the passcode on iOS, and refuses 'any' on Android", async () => {
    const phone = createIphone({ enrolled: false, answers: ['match', 'match'] });
    const app = await appOn(portsOn, phone, { vault: true });
    await lock.chooseMethod('device');
    await app.shows('app');
    await lock.vault.set('token', TOKEN);
    await app.relaunch();
    await app.shows('app');
    await expectToken();
    expect(phone.prompts).toHaveLength(2);
    expect(() => createAppLock(portsOn(createAndroid()), { vault: true })).toThrow(
      "Use biometrics: 'current'",
    );
  });

  test("an always-on display's bounce starts no prompt", async () => {
    const phone = createIphone({ answers: ['match'] });
    const app = await appOn(portsOn, phone);
    await lock.chooseMethod('device');
    await app.shows('app');
    ['inactive', 'background'].forEach(phone.moveTo);
    const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 1400);
    phone.moveTo('active');
    await app.shows('device-lock').finally(() => now.mockRestore());
    expect(phone.prompts).toHaveLength(1);
  });
});

test.each([
  ['Expo', 'the log', 'restore', expoPorts],
  ['Expo', 'the log and the secrets', 'restore', expoPorts],
  ['Expo', 'the secrets', 'fresh', expoPorts],
  ['bare React Native', 'the log', 'restore', reactNativePorts],
  ['bare React Native', 'the log and the secrets', 'damaged-keychain', reactNativePorts],
  ['bare React Native', 'the secrets', 'damaged-keychain', reactNativePorts],
])(
  '%s: an Android backup that brings %s is "%s", and needs a sign-in',
  async (_, brought, origin, portsOn) => {
    const phone = createAndroid();
    const app = await appOn(portsOn, phone, { vault: true, biometrics: 'current' });
    await lock.chooseMethod('pin');
    await app.registerPin();
    await lock.vault.set('token', TOKEN);
    await lock.stop();

    phone.keystore.clear();
    if (!brought.includes('secrets')) phone.preferences.clear();
    if (!brought.includes('log')) rmSync(join(phone.directory, 'applock.db'));
    await app.relaunch();
    await app.shows('sign-in');
    const installs = (await lock.events()).filter(({ type }) => type === 'Installed');
    expect(installs.at(-1)).toMatchObject({ origin });

    if (lock.getSnapshot().alert) await lock.dismissAlert();
    await app.signIn();
    await lock.chooseMethod('pin');
    await app.registerPin();
    await app.relaunch();
    await lock.submitPin('2580');
    await app.shows('app');
    await expectToken(null);
  },
);
