import { screen } from '@testing-library/react-native';
import { Phone } from './phone';

/**
 * What must hold under every router. `launch(phone, url?)` renders a host that has the private
 * pages home, `payees/:id`, a modal `transfer` and `invite`, whose links outlast a sign-in, and
 * the public pages `sign-in`, `forgot` and `oauth/callback`.
 */
export function describeSituations({ launch, canGoBack, splashHidden }) {
  async function signedOut(url?) {
    const phone = new Phone();
    await launch(phone, url);
    return phone;
  }

  async function onFirstPad(url?) {
    const phone = await Phone.withPin();
    await launch(phone, url);
    expect(phone.lock.getSnapshot().screen).toBe('pin-pad');
    return phone;
  }

  async function unlocked(url?) {
    const phone = await onFirstPad(url);
    await phone.unlock();
    return phone;
  }

  describe('signed out', () => {
    test('the sign-in mounts once, with nothing behind it', async () => {
      const phone = await signedOut();
      expect(phone.mounts).toEqual(['sign-in']);
      expect(canGoBack()).toBe(false);
    });

    test('a link on the sign-in screen shows its page', async () => {
      const phone = await signedOut();
      await phone.press('Forgot your password?');
      expect([phone.page, canGoBack()]).toEqual(['forgot', true]);
    });

    test('an OAuth callback opens with its query once the app is active', async () => {
      const phone = await signedOut();
      await phone.do(() => phone.device.resignActive());
      await phone.openUrl('bank://oauth/callback?code=a1');
      expect(phone.mounts).toEqual(['sign-in']);
      await phone.do(() => phone.device.foreground());
      expect(phone.mounts).toEqual(['sign-in', 'callback a1']);
    });

    test('a public link launches the app', async () => {
      const phone = await signedOut('https://bank.example/oauth/callback?code=b2');
      expect(phone.page).toBe('callback b2');
    });

    test('a private link opens nothing, then or after a sign-in', async () => {
      const phone = await signedOut('bank://payees/1');
      await phone.openUrl('bank://transfer?then=/forgot');
      await phone.signIn();
      expect(phone.mounts).toEqual(['sign-in', 'home']);
    });

    test('a sign-in from a public page leads home, with no way back', async () => {
      const phone = await signedOut('bank://oauth/callback?code=c3');
      await phone.signIn();
      expect([phone.page, canGoBack()]).toEqual(['home', false]);
      expect(phone.timesMounted('callback c3')).toBe(1);
    });
  });

  describe('the splash screen', () => {
    test('is hidden on the first pad, where the app has not mounted', async () => {
      const phone = await onFirstPad();
      expect([splashHidden(), phone.mounts]).toEqual([true, []]);
      expect(screen.getByText('7')).toBeTruthy();
    });

    test('is hidden on the sign-in', async () => {
      await signedOut();
      expect(splashHidden()).toBe(true);
    });
  });

  describe('a link waits for the unlock and opens once', () => {
    test('when it launches the app', async () => {
      const phone = await unlocked('bank://payees/1');
      expect([phone.page, canGoBack()]).toEqual(['payee 1', true]);
      await phone.leaveAndReturn();
      await phone.unlock();
      expect(phone.mounts).toEqual(['home', 'payee 1']);
    });

    test('when it arrives on the first pad', async () => {
      const phone = await onFirstPad();
      await phone.openUrl('https://bank.example/payees/2');
      await phone.unlock();
      expect(phone.mounts).toEqual(['home', 'payee 2']);
    });

    test('when it is a modal, tapped twice while the app is mounted and locked', async () => {
      const phone = await unlocked();
      await phone.leaveAndReturn();
      await phone.openUrl('bank://transfer');
      await phone.openUrl('bank://transfer');
      expect(phone.mounts).toEqual(['home']);
      await phone.unlock();
      expect([phone.mounts, phone.mountsUnderCover]).toEqual([['home', 'transfer'], []]);
      const held = await phone.lock.events({ types: ['ActionHeld'] });
      expect(held.map(({ source }) => source)).toEqual(['deep-link']);
    });

    test('when it arrives in the background, before the return', async () => {
      const phone = await unlocked();
      await phone.do(() => phone.device.background());
      await phone.openUrl('bank://payees/3');
      await phone.do(() => phone.device.foreground());
      expect(phone.mounts).toEqual(['home']);
      await phone.unlock();
      expect(phone.page).toBe('payee 3');
    });

    test('in order, when there are two', async () => {
      const phone = await onFirstPad('bank://payees/4');
      await phone.openUrl('bank://transfer');
      await phone.unlock();
      expect([phone.page, phone.mounts]).toEqual(['transfer', ['home', 'payee 4', 'transfer']]);
    });

    test('when the navigator mounts late', async () => {
      const phone = await Phone.withPin();
      const { load } = await launch(phone, 'bank://payees/5', { slow: true });
      await phone.unlock();
      expect(phone.mounts).toEqual([]);
      await phone.do(load);
      expect(phone.page).toBe('payee 5');
      await phone.signOut();
      await phone.signIn();
      expect([phone.page, phone.timesMounted('payee 5')]).toEqual(['home', 1]);
    });

    test.each(['pin', 'device'])(
      "when it arrives over a payment's details, under %s",
      async (method) => {
        const phone = await Phone.withPin({ vault: true });
        await launch(phone);
        await phone.unlock();
        await phone.openUrl('bank://transfer');
        if (method === 'device') {
          await phone.do(phone.lock.switchToDevice);
          await phone.do(() => phone.device.answerPrompt('match'));
        }
        const payment = { challenge: 'nonce', details: { Amount: '9.00 EUR' } };
        await phone.do(() => void phone.lock.stepUp('Pay', payment));
        await phone.openUrl('bank://payees/8');
        expect(phone.lock.getSnapshot().screen).toBe(method === 'pin' ? 'pin-pad' : 'device-lock');
        expect(screen.getByText('9.00 EUR')).toBeTruthy();
        expect(phone.mounts).toEqual(['home', 'transfer']);
        await phone.press('Cancel');
        expect([phone.mounts, phone.mountsUnderCover]).toEqual([
          ['home', 'transfer', 'payee 8'],
          [],
        ]);
      },
    );

    test('and at once when the app is open', async () => {
      const phone = await unlocked();
      await phone.openUrl('bank://payees/6');
      expect(phone.page).toBe('payee 6');
    });
  });

  describe("one user's link never opens for the next", () => {
    test.each([
      ['launched the app', () => onFirstPad('bank://payees/7'), 0],
      ['launched the app, and was opened', () => unlocked('bank://payees/7'), 1],
      ['arrived on the pad', () => onFirstPad().then(thenOpen('bank://payees/7')), 0],
      ['was open at the sign-out', () => unlocked().then(thenOpen('bank://payees/7')), 1],
    ])('when it %s', async (_when, arrange, timesOpened) => {
      const phone = await arrange();
      await phone.signOut();
      expect([phone.page, canGoBack()]).toEqual(['sign-in', false]);
      await phone.signIn();
      expect([phone.page, canGoBack()]).toEqual(['home', false]);
      expect(phone.timesMounted('payee 7')).toBe(timesOpened);
    });
  });

  describe('acrossSignIn', () => {
    test('keeps a link through the sign-in and Unlock Setup, for one user', async () => {
      const phone = await signedOut('bank://invite');
      await phone.signIn();
      expect([phone.mounts, phone.mountsUnderCover]).toEqual([['sign-in', 'home', 'invite'], []]);
      await phone.signOut();
      await phone.signIn('cy');
      expect([phone.page, phone.timesMounted('invite')]).toEqual(['home', 1]);
    });

    test.each([
      ['ana', 'invite'],
      ['ben', 'home'],
    ])("after ana's link and a sign-out, %s sees %s", async (account, page) => {
      const phone = await onFirstPad('bank://invite');
      await phone.signOut();
      await phone.signIn(account);
      expect(phone.page).toBe(page);
    });
  });
}

const thenOpen = (url) => async (phone) => {
  await phone.openUrl(url);
  return phone;
};
