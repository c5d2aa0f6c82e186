import { PASSWORD } from '../src/mock-payments';
import { createPhone, PIN, rest, type App } from './phone';

async function signedIn() {
  const phone = createPhone();
  const app = await phone.launch();
  await app.signIn('Ana');
  return { phone, app };
}

async function pay({ lock, payments }: App, prove: () => unknown = () => lock.submitPin(PIN)) {
  const result = payments.pay('Zoë', '25.00 EUR');
  while (!lock.getSnapshot().stepUpDetails) await rest();
  expect(lock.getSnapshot().stepUpDetails).toEqual({ Amount: '25.00 EUR', Payee: 'Zoë' });
  await prove();
  return result;
}

test('a payment is refused until the password has registered the PIN', async () => {
  const { app } = await signedIn();
  expect(await app.payments.register('guess')).toBe(false);
  expect(await pay(app)).toBe('unknown-credential');
  expect(await app.payments.register(PASSWORD)).toBe(true);
  expect(await app.payments.registeredId()).toBe(app.lock.getSnapshot().enrolmentId);
  expect(await pay(app)).toBe('paid');
  expect(await pay(app, app.lock.cancel)).toBe('cancelled');
});

test('a new PIN pays only once it is registered', async () => {
  const { app } = await signedIn();
  const { lock, payments } = app;
  await payments.register(PASSWORD);
  await lock.changePin();
  for (const pin of [PIN, '8153', '8153']) await lock.submitPin(pin);
  expect(await payments.registeredId()).not.toBe(lock.getSnapshot().enrolmentId);
  expect(await pay(app, () => lock.submitPin('8153'))).toBe('unknown-credential');
  await payments.register(PASSWORD);
  expect(await pay(app, () => lock.submitPin('8153'))).toBe('paid');
});

test('whoever switches an open app to the device cannot pay without the password', async () => {
  const { phone, app } = await signedIn();
  const { lock, payments } = app;
  async function passPrompt(open: () => Promise<unknown>) {
    await open();
    await lock.settled();
    phone.device.answerPrompt('match');
    await lock.settled();
  }
  await payments.register(PASSWORD);
  await passPrompt(lock.switchToDevice);
  expect(await pay(app, () => passPrompt(lock.authenticate))).toBe('unknown-credential');
  await payments.register(PASSWORD);
  expect(await pay(app, () => passPrompt(lock.authenticate))).toBe('paid');
});
