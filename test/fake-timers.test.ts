import { pay, PAYMENT } from './payments/support';
import { Phone } from './support/phone';

describe("under Jest's fake timers, with no time passed", () => {
  const { MessageChannel } = globalThis;
  afterEach(() => {
    Object.assign(globalThis, { MessageChannel });
    jest.useRealTimers();
  });

  test.each([
    ['on Node', MessageChannel],
    ['as in jsdom, which has no MessageChannel', undefined],
  ])('%s, receipts and exports finish', async (_, Channel) => {
    Object.assign(globalThis, { MessageChannel: Channel });
    jest.useFakeTimers();
    const phone = new Phone({ options: { vault: true } });
    jest.isolateModules(
      () => (phone.createAppLock = jest.requireActual('applock-kit').createAppLock),
    );
    await (await phone.start()).signIn();
    await phone.choose('pin');
    for (const options of [{ challenge: 'c' }, PAYMENT])
      expect(await pay(phone, options)).toMatch(/^ey/);
    expect(await phone.lock.exportAudit()).toContain('"signature"');
  });
});
