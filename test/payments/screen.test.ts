import { createHash } from 'node:crypto';
import { PIN, using, WRONG } from '../support/phone';
import { tapPorts } from '../support/taps';
import { ask, BACKUP, DETAILS, pay, payer, PAYMENT, prove, verify } from './support';

const OTHER = { ...PAYMENT, details: { Amount: '9,000.00 EUR', Payee: 'Mallory' } };

test('under pin, the details are on the pad until the step-up ends', async () => {
  const phone = await payer('pin');
  await ask(phone);
  await phone.lock.submitPin(WRONG);
  expect(phone.view).toMatchObject({ screen: 'pin-pad', covered: true, stepUpDetails: DETAILS });
  await prove(phone);
  expect(phone.view).not.toHaveProperty('stepUpDetails');
});

test('under device, no prompt opens until the details are accepted', async () => {
  const phone = await payer('device');
  const { result } = await ask(phone);
  await phone.wait(60_000);
  expect(phone.view).toMatchObject({
    ...{ screen: 'device-lock', covered: true, prompting: false },
    ...{ stepUpReason: 'Pay', stepUpDetails: DETAILS },
  });
  await phone.lock.authenticate();
  expect(phone.view.prompting).toBe(true);
  await phone.answer('match');
  expect([(await result).outcome, phone.view.screen]).toEqual(['proved', 'app']);
});

test.each<[string, string, (phone) => unknown]>([
  ['Cancel', 'cancelled', (phone) => phone.lock.cancel()],
  ['leaving', 'interrupted', (phone) => phone.trip()],
  ['a lock', 'interrupted', (phone) => phone.lock.lockNow()],
  ['a sign-out', 'signed-out', (phone) => phone.lock.signOut()],
  [
    'a cancelled prompt',
    'cancelled',
    (phone) => phone.lock.authenticate().then(() => phone.answer('cancel')),
  ],
  [
    'a Cancel that meets a recognised face',
    'cancelled',
    async (phone) => {
      await phone.lock.authenticate();
      phone.device.answerPrompt('match');
      await phone.lock.cancel();
    },
  ],
])('%s ends the details with no receipt', async (_, outcome, act) => {
  const phone = await payer('device');
  const { result } = await ask(phone);
  await act(phone);
  expect(await result).toStrictEqual({ proved: false, outcome });
  expect(phone.view).not.toHaveProperty('stepUpDetails');
});

test('the backup PIN is asked for under the same details, and signs with its own key', async () => {
  const phone = await payer('device', BACKUP);
  const enrolment = await phone.lock.enrolment();
  const { result } = await ask(phone);
  await phone.lock.usePin();
  expect(phone.view).toMatchObject({ screen: 'pin-pad', stepUpDetails: DETAILS });
  await prove(phone);
  expect((await verify((await result).receipt, enrolment)).credential).toEqual(
    enrolment.credentials.find(({ method }) => method === 'pin'),
  );
});

test('what is shown and signed is what was passed, whatever becomes of that object', async () => {
  const phone = await payer('pin');
  const details = { ...DETAILS };
  const result = phone.lock.stepUp('Pay', { ...PAYMENT, details });
  details.Amount = '1.00 EUR';
  const shown = (await phone.settle()).view.stepUpDetails;
  expect([shown, Object.isFrozen(shown)]).toEqual([DETAILS, true]);
  await prove(phone);
  expect((await verify((await result).receipt, await phone.lock.enrolment())).valid).toBe(true);
});

test('neither the details nor their hash are stored', async () => {
  const phone = await payer('pin');
  const { detailsHash } = await verify(await pay(phone), await phone.lock.enrolment());
  expect(detailsHash).toBe(
    createHash('sha256')
      .update('{"Amount":"120.00 EUR","Payee":"Zo\\u00eb \\u00c5ngstr\\u00f6m"}')
      .digest('hex'),
  );
  const stored = JSON.stringify([phone.device.backupLog(), phone.device.keychain()]);
  expect(stored).not.toMatch(RegExp(`120\\.00|Payee|ngstr|${detailsHash}`));
});

test('under none there is no proof to give', async () => {
  const { result } = await ask(await payer('none'));
  expect(await result).toStrictEqual({ proved: false, outcome: 'no-proof-possible' });
});

describe('a proof belongs to the request that was on the screen', () => {
  const PLAIN = { challenge: 'first' };

  /** The host swaps the request while the log is slow, and the user answers the old one. */
  async function swap(phone, replace, answer) {
    const taps = tapPorts(phone);
    await prove(await phone.relaunch());
    await replace.before(phone);
    let finish;
    const slow = new Promise((resolve) => (finish = resolve));
    taps.replace('eventStore.append', (call) => slow.then(call));
    const seen = phone.view;
    void phone.lock.cancel();
    const next = replace.next(phone);
    expect(phone.view).toBe(seen);
    const answered = answer(phone);
    finish();
    expect(await answered).toMatchObject({ ok: false, reason: 'wrong-screen' });
    await phone.settle();
    return { next };
  }
  const stepUp = (options) => (phone) => phone.lock.stepUp('Pay', options);
  const changePin = (phone) => phone.lock.changePin();

  test.each([
    ['a step-up', 'another', (phone) => ask(phone, PLAIN), stepUp({ challenge: 'second' })],
    ['a payment', 'another', ask, stepUp(OTHER)],
    ['a payment', 'the same again', ask, stepUp(PAYMENT)],
    ['a change of PIN', 'a step-up', changePin, stepUp(PLAIN)],
    ['a step-up', 'a change of PIN', (phone) => ask(phone, PLAIN), changePin],
  ])('a PIN typed for %s does not serve %s, and costs no attempt', async (_, __, before, next) => {
    const phone = await payer('pin');
    await swap(phone, { before, next }, ({ lock }) => lock.submitPin(PIN));
    expect(phone.view.pinPad).toEqual({
      purpose: next === changePin ? 'verify-current' : 'step-up',
      attemptsLeft: 5,
    });
  });

  test('a tap on one payment does not accept the next', async () => {
    const phone = await payer('device');
    await swap(phone, { before: ask, next: stepUp(OTHER) }, ({ lock }) => lock.authenticate());
    expect(phone.view).toMatchObject({ stepUpDetails: OTHER.details, prompting: false });
  });

  test('details that have not been shown yet take no proof', async () => {
    const phone = await payer('pin');
    void phone.lock.stepUp('Pay', PAYMENT);
    expect((await phone.lock.submitPin(PIN)).reason).toBe('wrong-screen');
    expect(phone.view.stepUpDetails).toEqual(DETAILS);
  });

  test('a script still need not wait for a step-up with no details', async () => {
    const { lock } = await using('pin');
    const result = lock.stepUp('Pay', PLAIN);
    await lock.submitPin(PIN);
    expect((await result).proved).toBe(true);
  });

  test('the snapshot tells a request from one just like it', async () => {
    const phone = await payer('pin');
    await ask(phone);
    const first = phone.view;
    await phone.lock.cancel();
    await ask(phone);
    expect(phone.view).toEqual({ ...first, stepUpId: first.stepUpId + 1 });
  });
});
