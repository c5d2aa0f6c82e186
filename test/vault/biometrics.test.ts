import { atSetup, lockedWith, PIN, using, WRONG } from '../support/phone';
import { items, NEW_PIN, READ, token, unlock, withToken } from './support';

const CURRENT = { biometrics: 'current' };

describe("biometrics: 'current'", () => {
  test('offers no passcode, and counts no misses', async () => {
    const phone = await lockedWith('device', { options: CURRENT });
    await (await phone.answer('mismatch')).answer('mismatch');
    expect([phone.view.screen, phone.device.prompt]).toEqual(['device-lock', null]);
    await phone.lock.authenticate();
    expect((await phone.answer('match')).view.screen).toBe('app');
  });

  test('cannot be chosen with nothing enrolled', async () => {
    const phone = await atSetup({ options: CURRENT, device: { enrolled: false } });
    await phone.lock.chooseMethod('device');
    expect(phone.view).toMatchObject({ screen: 'setup', alert: { kind: 'no-biometrics' } });
  });

  test('a cancelled set-up leaves no item behind', async () => {
    const phone = await atSetup({ options: CURRENT });
    await phone.lock.chooseMethod('device');
    expect(items(await phone.answer('cancel'))).toEqual(['applock.anchor']);
  });

  test.each([
    [CURRENT, 'changeEnrolment', 'biometrics-changed'],
    [{ vault: true }, 'loseProtectedItems', 'key-missing'],
  ])('with %j and no backup, %s says why and signs out', async (options, change, kind) => {
    const phone = await using('device', { options });
    phone.device[change]();
    expect((await phone.trip()).view).toMatchObject({ screen: 'sign-in', alert: { kind } });
    expect(phone.device.signOuts).toEqual([{ reason: kind, clearData: false }]);
  });

  test('a new face opens a vault that accepts any', async () => {
    const phone = await withToken('device');
    phone.device.changeEnrolment();
    expect(await token(await unlock(await phone.trip()))).toEqual(READ);
  });

  test('a locked keychain is not a change of enrolment', async () => {
    const phone = await (await lockedWith('device', { options: CURRENT })).answer('cancel');
    phone.device.setKeychainLocked(true);
    await phone.lock.authenticate();
    phone.device.setKeychainLocked(false);
    await (await phone.settle()).trip();
    expect((await unlock(phone)).view).toMatchObject({ screen: 'app', alert: null });
  });

  test.each([
    ['a return', (phone) => phone.trip()],
    ['a step-up', async (phone) => expect((await phone.lock.stepUp('Pay')).proved).toBe(false)],
  ])('after a change, found by %s, the backup PIN leads to a new set-up', async (_, notice) => {
    const phone = await withToken('device', { ...CURRENT, backupPin: true });
    phone.device.changeEnrolment();
    await notice(phone);
    expect((await phone.relaunch()).view).toMatchObject({
      alert: { kind: 'biometrics-changed' },
      pinEntry: { cancellable: false },
      prompting: false,
    });
    expect((await unlock(phone)).view.screen).toBe('setup');
    await phone.choose('device');
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
  });

  test('a new face gains nothing from an update that drops the backup PIN', async () => {
    const phone = await using('device', { options: { ...CURRENT, backupPin: true } });
    await phone.register();
    phone.device.changeEnrolment();
    await phone.trip();
    phone.options = CURRENT;
    expect((await phone.relaunch()).view.screen).toBe('sign-in');
  });

  test.each([
    ['a key that accepts any', { vault: true }, {}],
    ['nothing enrolled', {}, { enrolled: false }],
  ])(
    'in an update, a user with %s unlocks as before and meets Unlock Setup',
    async (_, before, device) => {
      const phone = await using('device', { options: before, device });
      phone.options = { ...before, ...CURRENT };
      expect((await unlock(await phone.relaunch())).view.setup.reason).toBe('policy');
    },
  );
});

describe('backupPin', () => {
  const setup = { options: { backupPin: true } };
  async function atLockScreen() {
    const phone = await using('device', setup);
    await phone.register();
    return (await phone.trip()).answer('cancel');
  }

  test('choosing the device goes on to a PIN, and the app waits for it', async () => {
    const phone = await using('device', setup);
    await phone.lock.submitPin(PIN);
    await phone.lock.submitPin(WRONG);
    expect(phone.view).toMatchObject({ pinPad: { purpose: 'create' }, pinEntry: { backup: true } });
    await phone.lock.cancel();
    expect(phone.view).toMatchObject({ screen: 'setup', contentMounted: false });
    await (await unlock(await phone.relaunch())).register();
    expect(phone.view).toMatchObject({ screen: 'app', method: 'device', backupPin: true });
  });

  test('the lock screen offers it, and can be gone back to', async () => {
    const phone = await atLockScreen();
    await phone.lock.usePin();
    await phone.lock.cancel();
    expect(phone.view.screen).toBe('device-lock');
    await phone.lock.usePin();
    expect((await unlock(phone)).view).toMatchObject({ screen: 'app', method: 'device' });
  });

  test('it draws on the one counter, which a face does not refill', async () => {
    const phone = await atLockScreen();
    await phone.lock.usePin();
    await unlock(await (await phone.miss(3)).relaunch());
    await phone.lock.changePin();
    expect((await phone.miss(2)).view.alert).toEqual({ kind: 'too-many-attempts' });
  });

  test('it can be changed, and the method stays', async () => {
    const phone = await unlock(await (await atLockScreen()).trip());
    await phone.lock.changePin();
    await (await unlock(phone)).register(NEW_PIN);
    await (await (await phone.trip()).answer('cancel')).lock.usePin();
    expect((await unlock(phone, NEW_PIN)).view).toMatchObject({ screen: 'app', method: 'device' });
  });

  test('a switch from a PIN keeps that PIN as the backup', async () => {
    const phone = await using('pin', setup);
    await phone.lock.switchToDevice();
    expect((await phone.answer('match')).view).toMatchObject({ screen: 'app', backupPin: true });
  });

  test('without the option there is none, and an update that drops it erases it', async () => {
    const phone = await atLockScreen();
    phone.options = {};
    await phone.relaunch();
    expect([(await phone.lock.usePin()).reason, phone.pinsInKeychain()]).toEqual([
      'wrong-screen',
      [],
    ]);
  });
});
