import { appOn, expectToken, lock, TOKEN } from './app';
import { createAndroid } from './native/android';
import { createIphone } from './native/iphone';
import { expoPorts, TOOLCHAINS } from './native/launch';

const CURRENT = { vault: true, biometrics: 'current', backupPin: true };
const trouble = () => lock.getSnapshot().promptTrouble?.kind;
afterEach(() => jest.restoreAllMocks());

/** The lock waits a second for the answer of a prompt that may be lost. */
async function until(happened) {
  for (let tries = 0; tries < 150 && !happened(); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  expect(happened()).toBe(true);
}

describe.each(TOOLCHAINS)('$name', ({ portsOn }) => {
  async function appWithKey(phone) {
    const app = await appOn(portsOn, phone, CURRENT);
    await lock.vault.set('token', TOKEN);
    phone.answers.push('match');
    await lock.chooseMethod('device');
    await app.shows('pin-pad');
    await app.registerPin();
    await app.shows('app');
    return app;
  }

  async function enterBackupPin(app) {
    await lock.usePin();
    await lock.submitPin('2580');
    await app.shows('app');
    await expectToken();
  }

  describe.each([
    ['a changed face on iOS', createIphone, (phone) => phone.changeEnrolment(), [], 'failed'],
    [
      'an Android key that throws after a good finger',
      createAndroid,
      (phone) => phone.breakKeys(/protected/),
      ['match'],
      'error',
    ],
  ])('%s', (_, createPhone, spoil, answers, kind) => {
    test.each(['confirmAlert', 'renewDevice'])('is mended by %s', async (way) => {
      const phone = createPhone();
      const app = await appWithKey(phone);
      spoil(phone);
      for (const comeBack of [app.leaveAndReturn, app.relaunch]) {
        phone.answers.push(...answers);
        await comeBack();
        await app.shows('device-lock');
        expect([trouble(), lock.getSnapshot().alert]).toEqual([kind, null]);
      }
      await enterBackupPin(app);
      expect(lock.getSnapshot().offersRenewal).toBe(true);

      phone.answers.push('match');
      if (way === 'confirmAlert') await lock.confirmAlert();
      else {
        await lock.dismissAlert();
        await lock.renewDevice();
        await app.shows('pin-pad');
        await lock.submitPin('2580');
      }
      await app.shows('app');
      expect([trouble(), phone.answers]).toEqual([undefined, []]);

      phone.answers.push('match');
      await app.relaunch();
      await app.shows('app');
      await expectToken();
      expect(app.hostSession.signedIn).toBe(true);
      expect(app.storedText()).not.toContain('protected.applock.key.1');
      expect(app.storedText()).not.toContain('current.applock.key.1');
    });
  });

  test.each([
    ['iOS', createIphone],
    ['Android', createAndroid],
  ])('a sensor that is locked out on %s is told, and costs no key', async (_, createPhone) => {
    const phone = createPhone();
    const app = await appWithKey(phone);
    phone.biometryLockedOut = true;
    await app.leaveAndReturn();
    await app.shows('device-lock');
    await lock.authenticate();
    await app.shows('device-lock');
    expect(lock.getSnapshot().promptTrouble).toEqual({ kind: 'failed', times: 2 });
    await enterBackupPin(app);

    Object.assign(phone, { biometryLockedOut: false, answers: ['match'] });
    await app.relaunch();
    await app.shows('app');
    await expectToken();
  });

  test('a key that Android will not make is told each time, and a PIN still works', async () => {
    const app = await appOn(portsOn, createAndroid({ refusesGuardedKeys: true }), CURRENT);
    for (let tries = 0; tries < 6; tries++) {
      await lock.chooseMethod('device');
      await app.shows('setup');
      expect(trouble()).toBe('no-key');
    }
    await lock.chooseMethod('pin');
    await app.registerPin();
    await app.shows('app');
  });

  describe('a prompt that Android loses', () => {
    async function loseOne(phone, ask) {
      phone.answers.unshift('lost');
      await ask();
      await until(() => phone.appState === 'background');
      await lock.settled();
      phone.moveTo('active');
    }

    test.each([35, 29])('is followed by a new one on API %i', async (apiLevel) => {
      const phone = createAndroid({ apiLevel, answers: ['match', 'match'] });
      const app = await appOn(portsOn, phone);
      await lock.chooseMethod('device');
      await app.shows('app');
      await loseOne(phone, app.leaveAndReturn);
      await until(() => lock.getSnapshot().screen === 'app');
      expect([phone.prompts.length, trouble()]).toEqual([3, undefined]);
    });

    test('leaves reads stuck until a restart, with the backup PIN to get in', async () => {
      const phone = createAndroid();
      const app = await appWithKey(phone);
      await loseOne(phone, app.leaveAndReturn);
      await until(() => trouble() === 'stuck');
      await enterBackupPin(app);
      phone.answers.push('match');
      await app.relaunch();
      await app.shows('app');
      await expectToken();
    });

    test('leaves creation stuck until a restart', async () => {
      const phone = createAndroid();
      const app = await appOn(portsOn, phone, { biometrics: 'current' });
      await loseOne(phone, () => lock.chooseMethod('device'));
      await until(() => !lock.getSnapshot().prompting);
      await lock.chooseMethod('device');
      await until(() => trouble() === 'stuck');
      await app.relaunch();
      await app.shows('sign-in');
      await lock.dismissAlert();
      await app.signIn();
      phone.answers.push('match');
      await lock.chooseMethod('device');
      await app.shows('app');
    });

    test("holds the lock up only once, if it was the host's", async () => {
      const phone = createAndroid({ answers: ['lost', 'match'] });
      const { systemAuth } = portsOn(phone);
      void require('expo-local-authentication').authenticateAsync({ promptMessage: 'Pay' });
      expect(await systemAuth.authenticate('Unlock')).toBe('cancelled');
      expect(await systemAuth.authenticate('Unlock')).toBe('success');
    });
  });

  describe("the prompt's Cancel", () => {
    const notLoaded = () => {
      throw new Error('No translations yet.');
    };

    test.each([
      ['en-GB', undefined, 'Cancel'],
      ['es-419', undefined, 'Cancelar'],
      ['zh-Hant-TW', undefined, '取消'],
      ['cy', undefined, 'Cancel'],
      ['es', 'Canslo', 'Canslo'],
      ['es', () => 'Canslo', 'Canslo'],
      ['es', ' ', 'Cancelar'],
      ['es', notLoaded, 'Cancelar'],
    ])('in %s, given %p, is %s', async (locale, cancelLabel, shown) => {
      speak(locale);
      const features = ['fingerprint', 'face'];
      const phone = createAndroid({ apiLevel: 29, features, answers: ['match'] });
      const app = await appOn(portsOn, phone, {}, { cancelLabel });
      await lock.chooseMethod('device');
      await app.shows('app');
      expect(phone.cancelLabels).toEqual([shown]);
    });

    test('must be text or a function', () => {
      expect(() => portsOn(createAndroid(), { cancelLabel: 1 })).toThrow('cancelLabel must be');
    });
  });
});

function speak(locale) {
  jest
    .spyOn(Intl.DateTimeFormat.prototype, 'resolvedOptions')
    .mockReturnValue({ locale } as Intl.ResolvedDateTimeFormatOptions);
}

test("Expo's prompt on iOS is given the Cancel too", async () => {
  speak('es-ES');
  const phone = createIphone({ answers: ['match'] });
  await expoPorts(phone).systemAuth.authenticate('Unlock');
  expect(phone.calls.at(-1)[1]).toMatchObject({ cancelLabel: 'Cancelar' });
});
