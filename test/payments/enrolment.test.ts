import { verifyAudit } from 'applock-kit/audit';
import { fresh, PIN, using, WRONG } from '../support/phone';
import { NEW_PIN, unlock } from '../vault/support';
import { BACKUP, pay, payer, PAYMENT, verify } from './support';

const KEY = expect.stringMatching(/^[0-9a-f]{64}$/);

test.each([
  ['pin', {}, ['pin']],
  ['device', {}, ['device']],
  ['device', BACKUP, ['pin', 'device']],
  ['none', {}, []],
  ['device', { ...BACKUP, vault: false }, []],
])('under %s with %j it lists %j, on any screen', async (method, options, methods) => {
  const phone = await payer(method, options);
  const publicKey = await phone.lock.auditPublicKey();
  const { logId } = await verifyAudit(await phone.lock.exportAudit());
  const credentials = methods.map((each) => ({ method: each, publicKey: KEY }));
  const { enrolmentId } = phone.view;
  const enrolment = await phone.lock.enrolment();
  expect(enrolment).toStrictEqual({ logId, publicKey, credentials });
  await phone.relaunch();
  expect([await phone.lock.enrolment(), phone.view.enrolmentId]).toEqual([enrolment, enrolmentId]);
});

describe.each<[string, string, object, (phone) => Promise<string | void>]>([
  [
    'a new PIN',
    'pin',
    {},
    async (phone) => {
      await phone.lock.changePin();
      await phone.lock.submitPin(PIN);
      await phone.register(NEW_PIN);
      return NEW_PIN;
    },
  ],
  [
    'a switch to the device',
    'pin',
    {},
    async (phone) => {
      await phone.lock.switchToDevice();
      await phone.answer('match');
    },
  ],
  [
    'a renewed device',
    'device',
    BACKUP,
    async (phone) => {
      await phone.lock.renewDevice();
      await (await unlock(phone)).answer('match');
    },
  ],
  [
    'the same PIN after a sign-out',
    'pin',
    {},
    async (phone) => {
      await phone.lock.signOut();
      await phone.signIn();
      await phone.choose('pin');
    },
  ],
])('%s', (_, method, options, change) => {
  test('makes a new credential, which is not trusted until it is registered', async () => {
    const phone = await payer(method, options);
    const [registered, { enrolmentId }] = [await phone.lock.enrolment(), phone.view];
    const pin = (await change(phone)) || PIN;
    expect(phone.view.enrolmentId).not.toBe(enrolmentId);

    const receipt = await pay(phone, PAYMENT, pin);
    expect((await verify(receipt, registered)).reason).toBe('unknown-credential');
    expect((await verify(receipt, await phone.lock.enrolment())).valid).toBe(true);
    expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
  });
});

test('a method that is kept for the account keeps its credential', async () => {
  const ADA = { account: 'ada' };
  const phone = await payer('pin', {}, ADA);
  const [registered, { enrolmentId }] = [await phone.lock.enrolment(), phone.view];
  await phone.lock.signOut({ keepMethod: true });
  await phone.signIn(ADA);
  expect(phone.view.enrolmentId).toBe(enrolmentId);
  expect((await verify(await pay(phone), registered)).valid).toBe(true);
});

test('a reinstall changes the id, though neither has a credential', async () => {
  const phone = await fresh({ options: { vault: true } });
  const { enrolmentId } = phone.view;
  await phone.relaunch('reinstall');
  expect(phone.view.enrolmentId).toEqual(expect.not.stringMatching(enrolmentId));
});

test.each([
  ['pin', {}],
  ['device', {}],
  ['device', { biometrics: 'current' }],
])('under %s with %j, the first unlock with the vault gives the key', async (method, options) => {
  const phone = await using(method, { options });
  phone.options = { ...options, vault: true };
  await phone.relaunch();
  expect((await phone.lock.enrolment()).credentials).toEqual([]);
  const registered = await (await unlock(phone)).lock.enrolment();
  expect((await verify(await pay(phone), registered)).method).toBe(method);
});

describe('confirmMethodChange', () => {
  const CONFIRM = { options: { confirmMethodChange: true } };

  test('asks for the PIN, and only then prompts', async () => {
    const phone = await using('pin', CONFIRM);
    await phone.lock.switchToDevice();
    await phone.lock.submitPin(WRONG);
    expect(phone.view).toMatchObject({
      pinPad: { purpose: 'verify-current', attemptsLeft: 4 },
      prompting: false,
    });
    await phone.lock.submitPin(PIN);
    await phone.answer('match');
    expect(phone.view).toMatchObject({ screen: 'app', method: 'device' });
    expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
  });

  test('the PIN serves one prompt', async () => {
    const phone = await using('pin', CONFIRM);
    await phone.lock.switchToDevice();
    await phone.lock.submitPin(PIN);
    await phone.answer('cancel');
    await phone.lock.switchToDevice();
    expect(phone.view).toMatchObject({ method: 'pin', screen: 'pin-pad', prompting: false });
  });

  test('five misses sign out', async () => {
    const phone = await using('pin', CONFIRM);
    await phone.lock.switchToDevice();
    expect((await phone.miss(5)).view.alert).toEqual({ kind: 'too-many-attempts' });
  });

  test('a phone with no passcode is told so before any PIN is asked for', async () => {
    const phone = await using('pin', { ...CONFIRM, device: { passcode: false } });
    await phone.lock.switchToDevice();
    expect(phone.view).toMatchObject({ alert: { kind: 'no-passcode' }, pinPad: null });
  });
});
