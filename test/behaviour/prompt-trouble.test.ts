import { verifyAudit, verifyReceipt } from 'applock-kit/audit';
import { atSetup, lockedWith, MINUTE, PIN, using, WRONG } from '../support/phone';
import { relaunchTapped } from '../support/taps';
import { peek } from '../support/waiting';
import { READ, token, unlock, withToken } from '../vault/support';

const STRICT = { biometrics: 'current', backupPin: true };
const ANDROID = { device: { model: 'android' } };

const tap = async (phone, intent, ...given) => (await phone.lock[intent](...given), phone.settle());
const expectHonestLog = async ({ lock }) =>
  expect((await verifyAudit(await lock.exportAudit())).problem).toBeNull();

describe('a prompt that fails says so', () => {
  test('with the sensor locked out, at each try, until one works', async () => {
    const phone = await withToken('device', STRICT);
    phone.device.setSensorLockedOut(true);
    expect((await phone.trip()).view.promptTrouble).toEqual({ kind: 'failed', times: 1 });
    expect((await tap(phone, 'authenticate')).view.promptTrouble).toEqual({
      kind: 'failed',
      times: 2,
    });
    phone.device.setSensorLockedOut(false);
    expect((await tap(phone, 'authenticate')).view.promptTrouble).toBeUndefined();
    expect((await phone.answer('match')).view).not.toHaveProperty('promptTrouble');
  });

  test('when its key cannot be made, and another method still works', async () => {
    const phone = await atSetup({ options: STRICT });
    phone.device.setKeyCreationFails(true);
    for (let times = 1; times <= 6; times++) {
      await tap(phone, 'chooseMethod', 'device');
      expect(phone.view).toMatchObject({
        screen: 'setup',
        promptTrouble: { kind: 'no-key', times },
      });
    }
    expect((await phone.choose('pin')).view).not.toHaveProperty('promptTrouble');
  });

  test('over the app, where it holds nothing up', async () => {
    const phone = await using('pin', { options: STRICT });
    phone.device.setSensorLockedOut(true);
    await tap(phone, 'switchToDevice');
    expect(phone.view).toMatchObject({
      screen: 'app',
      alert: null,
      promptTrouble: { kind: 'failed' },
    });
    expect((await tap(phone, 'dismissAlert')).view.promptTrouble).toBeUndefined();
    await tap(phone, 'switchToDevice');
    expect(await phone.lock.changePin()).toEqual({ ok: true });
  });

  test('on Unlock Setup from settings, and not again over the app', async () => {
    const phone = await tap(await using('none', { options: STRICT }), 'openSetup');
    phone.device.setSensorLockedOut(true);
    expect((await tap(phone, 'chooseMethod', 'device')).view).toHaveProperty('promptTrouble');
    expect((await tap(phone, 'cancel')).view).not.toHaveProperty('promptTrouble');
  });

  test('but a cancel stays quiet', async () => {
    expect((await (await lockedWith('device')).answer('cancel')).view).not.toHaveProperty(
      'promptTrouble',
    );
  });
});

describe.each([
  ['iOS', {}],
  ['Android', ANDROID],
])('biometrics that are broken for good on %s', (_, setup) => {
  async function inByBackupPin() {
    const phone = await withToken('device', STRICT, setup);
    phone.device.breakProtectedItems();
    await (await phone.trip()).answer('match');
    expect(phone.view).toMatchObject({ screen: 'device-lock', alert: null });
    return unlock(await tap(phone, 'usePin'));
  }

  async function expectMended(phone) {
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
    expect([phone.device.signOuts, Object.keys(phone.device.protectedItems())]).toEqual([
      [],
      ['applock.key.2'],
    ]);
    await tap(await (await phone.trip()).answer('cancel'), 'usePin');
    expect((await unlock(phone)).view).not.toHaveProperty('offersRenewal');
    expect(await token(phone)).toEqual(READ);
    await expectHonestLog(phone);
  }

  test('are offered a renewal after the backup PIN, which keeps session and vault', async () => {
    const phone = await inByBackupPin();
    expect(phone.view).toMatchObject({ screen: 'app', offersRenewal: true });
    await expectMended(await (await tap(phone, 'confirmAlert')).answer('match'));
  });

  test('need the PIN again for an offer that has stood over a minute', async () => {
    const phone = await tap(await (await inByBackupPin()).wait(MINUTE + 1), 'confirmAlert');
    expect([phone.view.pinPad.purpose, phone.device.prompt]).toEqual(['verify-current', null]);
    await expectMended(await (await tap(phone, 'submitPin', PIN)).answer('match'));
  });

  test('are mended from settings, after the PIN again', async () => {
    const phone = await inByBackupPin();
    await tap(phone, 'renewDevice');
    await phone.lock.submitPin(WRONG);
    expect([phone.view.pinPad, phone.device.prompt]).toEqual([
      { purpose: 'verify-current', attemptsLeft: 4 },
      null,
    ]);
    await expectMended(await (await tap(phone, 'submitPin', PIN)).answer('match'));
  });

  test.each([
    ['declined', (phone) => tap(phone, 'dismissAlert')],
    ['cancelled', async (phone) => (await tap(phone, 'confirmAlert')).answer('cancel')],
    ['left', (phone) => phone.lock.whileAway(() => phone.trip())],
  ])('an offer that is %s is no proof afterwards, and the key is not given up', async (_, act) => {
    const phone = await inByBackupPin();
    await act(phone);
    expect((await phone.lock.confirmAlert()).reason).toBe('wrong-screen');
    expect(Object.keys(phone.device.protectedItems())).toEqual(['applock.key.1']);
  });
});

describe('renewDevice', () => {
  test('with no backup PIN takes the old key as its proof', async () => {
    const phone = await withToken('device', { biometrics: 'current' });
    await (await tap(phone, 'renewDevice')).answer('cancel');
    expect(await phone.types()).not.toContain('DeviceKeyErased');
    await (await (await tap(phone, 'renewDevice')).answer('match')).answer('match');
    expect(Object.keys(phone.device.protectedItems())).toEqual(['applock.key.2']);
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
    await expectHonestLog(phone);
  });

  test('does not let a new face in by an open phone', async () => {
    const phone = await withToken('device', { biometrics: 'current' });
    phone.device.breakProtectedItems();
    await (await tap(phone, 'renewDevice')).answer('match');
    expect(Object.keys(phone.device.protectedItems())).toEqual(['applock.key.1']);
  });

  test('is refused where there is no key, and says when nothing is enrolled', async () => {
    expect((await (await using('pin')).lock.renewDevice()).reason).toBe('wrong-screen');
    expect((await (await using('device')).lock.renewDevice()).reason).toBe('not-allowed');
    const phone = await withToken('device', STRICT);
    phone.device.setBiometricPermission(false);
    expect((await tap(phone, 'renewDevice')).view.alert).toEqual({ kind: 'no-biometrics' });
  });
});

describe('a step-up takes the backup PIN', () => {
  async function paying(lockedOut = true) {
    const phone = await withToken('device', STRICT);
    phone.device.setSensorLockedOut(lockedOut);
    const result = phone.lock.stepUp('Pay', { challenge: 'c' });
    return { phone: await phone.settle(), result };
  }

  test.each([true, false])(
    'and its receipt and log say so (sensor locked out: %p)',
    async (lockedOut) => {
      const { phone, result } = await paying(lockedOut);
      if (!lockedOut) await phone.lock.usePin();
      expect(phone.view).toMatchObject({ pinPad: { purpose: 'step-up' }, stepUpReason: 'Pay' });
      await (await phone.answer('match')).miss(1);
      expect(await peek(result)).toBe('pending');
      await tap(phone, 'submitPin', PIN);
      const publicKey = await phone.lock.auditPublicKey();
      const verdict = await verifyReceipt((await result).receipt, { publicKey, challenge: 'c' });
      expect(verdict).toMatchObject({ valid: true, method: 'pin' });
      expect((await phone.lock.events({ types: ['AttemptStarted'] })).at(-1)).toMatchObject({
        attempt: 2,
        backup: true,
      });
      await expectHonestLog(phone);
    },
  );

  test.each([
    ['signed-out', (phone) => phone.miss(5)],
    ['cancelled', (phone) => phone.lock.cancel()],
    ['interrupted', (phone) => phone.trip()],
  ])('and can end as %s', async (outcome, act) => {
    const { phone, result } = await paying();
    await act(phone);
    expect(await result).toEqual({ proved: false, outcome });
  });
});

describe('a prompt that Android loses as the app is left', () => {
  async function afterAnHourAway(phone) {
    phone.device.losePrompt();
    await (await (await phone.wait(60 * MINUTE)).comeBack()).wait(1_000);
    return phone;
  }

  test('is followed by another within a second of the return', async () => {
    const phone = await afterAnHourAway(await afterAnHourAway(await lockedWith('device', ANDROID)));
    expect((await phone.answer('match')).view).toMatchObject({ screen: 'app', covered: false });
  });

  test('counts as leaving, however short the time', async () => {
    const phone = await using('device', ANDROID);
    const result = phone.lock.stepUp('Pay');
    (await phone.settle()).device.losePrompt();
    await (await phone.comeBack()).wait(1_000);
    expect([(await result).outcome, phone.view.screen]).toEqual(['interrupted', 'device-lock']);
  });

  test('leaves a stuck module, which the screen names, and the backup PIN', async () => {
    const phone = await afterAnHourAway(await (await withToken('device', STRICT, ANDROID)).trip());
    expect(phone.view).toMatchObject({ prompting: false, promptTrouble: { kind: 'stuck' } });
    expect(await token(await unlock(await tap(phone, 'usePin')))).toEqual(READ);
    expect(phone.view).not.toHaveProperty('offersRenewal');
    expect(await token(await unlock(await phone.relaunch()))).toEqual(READ);
  });

  test('is not confused, twice, with one that answers slowly', async () => {
    const phone = await using('device', { device: { model: 'android', promptPauses: true } });
    const taps = await relaunchTapped(phone);
    await phone.answer('cancel');
    const slowly = (outcome) =>
      new Promise((done) => phone.device.ports.clock.schedule(1_500, () => done(outcome)));
    taps.replace('systemAuth.authenticate', (call) => call().then(slowly));
    await tap(phone, 'authenticate');
    await (await (await phone.answer('match')).wait(1_000)).wait(500);
    await (await (await phone.answer('match')).wait(1_000)).wait(500);
    expect(phone.view.screen).toBe('app');
  });
});
