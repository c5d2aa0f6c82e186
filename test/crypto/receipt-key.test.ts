import { verifyAudit } from 'applock-kit/audit';
import { PIN } from '../support/phone';
import { tapPorts } from '../support/taps';
import { ask, pay, payer, prove, verify } from '../payments/support';

const mockCurve = { broken: false, keys: [] as Uint8Array[] };
jest.mock('@noble/curves/ed25519.js', () => {
  const real = jest.requireActual('@noble/curves/ed25519.js');
  const getPublicKey = (key) => {
    if (mockCurve.broken) throw new Error('planted fault');
    return real.ed25519.getPublicKey(key);
  };
  return { ...real, ed25519: { ...real.ed25519, getPublicKey } };
});
jest.mock('@noble/hashes/hkdf.js', () => ({
  hkdf(hash, secret, salt, info, length) {
    const key = jest.requireActual('@noble/hashes/hkdf.js').hkdf(hash, secret, salt, info, length);
    if (Buffer.from(info).includes('receipt key')) mockCurve.keys.push(secret, key);
    return key;
  },
}));

beforeEach(() => Object.assign(mockCurve, { broken: false, keys: [] }));
const unwiped = () => mockCurve.keys.filter((key) => key.some(Boolean));

describe.each(['pin', 'device'])('under %s', (method) => {
  test('the key is gone before the host has the receipt, and an unlock does not derive it', async () => {
    const phone = await payer(method);
    expect([mockCurve.keys.length, unwiped()]).toEqual([2, []]);
    await prove(await phone.relaunch());
    expect(mockCurve.keys).toHaveLength(2);

    const { result } = await ask(phone);
    const atAnswer = result.then(() => [mockCurve.keys.length, unwiped()]);
    await prove(phone);
    expect(await atAnswer).toEqual([4, []]);
  });

  test('a log that fails at the proof gives no receipt, and leaves no key', async () => {
    const phone = await payer(method);
    const taps = tapPorts(phone);
    await prove(await phone.relaunch());
    const { result } = await ask(phone);
    taps.replace('eventStore.append', (call, _, rows) =>
      rows.some(({ body }) => body.includes('proved')) ? Promise.reject(new Error('full')) : call(),
    );
    await prove(phone);
    expect(await result).toStrictEqual({ proved: false, outcome: 'interrupted' });
    expect([mockCurve.keys.length, unwiped()]).toEqual([4, []]);
  });

  test('a broken curve fails the payment, and bars neither the set-up nor an unlock', async () => {
    const errors: unknown[] = [];
    mockCurve.broken = true;
    const phone = await payer(method, { onError: (error) => errors.push(error) });
    await prove(await phone.relaunch());
    const { result } = await ask(phone);
    await prove(phone);
    expect(await result).toStrictEqual({ proved: false, outcome: 'failed' });
    expect([phone.view.screen, errors.length, unwiped()]).toEqual(['app', 3, []]);

    mockCurve.broken = false;
    await prove(await phone.trip());
    const enrolment = await phone.lock.enrolment();
    expect((await verify(await pay(phone), enrolment)).valid).toBe(true);
    expect((await verifyAudit(await phone.lock.exportAudit())).problem).toBeNull();
  });
});

test('a receipt that was signed as the app left is not given to whoever comes back', async () => {
  const phone = await payer('pin', { gracePeriodMs: 60_000 });
  const taps = tapPorts(phone);
  await prove(await phone.relaunch());
  const { result } = await ask(phone);
  taps.replace('eventStore.append', (call, _, rows) => {
    if (rows.some(({ body }) => body.includes('proved'))) phone.device.background();
    return call();
  });
  await phone.lock.submitPin(PIN);
  await phone.comeBack();
  expect(await result).toStrictEqual({ proved: false, outcome: 'interrupted' });
});
