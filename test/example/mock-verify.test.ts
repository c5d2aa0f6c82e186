import { verifyReceipt } from 'applock-kit/audit';
import { verifyOnPhone } from '../../examples/expo-app/src/mock-verify';
import { CHALLENGE, DETAILS, pay, payer } from '../payments/support';

test("the example's stand-in judges receipts as verifyReceipt does", async () => {
  const phone = await payer('pin');
  const { publicKey, credentials } = await phone.lock.enrolment();
  const expected = { publicKey, credentials, challenge: CHALLENGE, details: DETAILS };
  const receipt = await pay(phone);
  const weaker = await pay(phone, { challenge: CHALLENGE });
  const withOtherSignature = receipt.replace(/[^.]+$/, weaker.split('.')[2]);

  for (const [given, changes, valid] of [
    [receipt, {}, true],
    [receipt, { challenge: 'another' }, false],
    [receipt, { details: { ...DETAILS, Amount: '920.00 EUR' } }, false],
    [receipt, { credentials: [] }, false],
    [receipt, { publicKey: credentials[0].publicKey }, false],
    [withOtherSignature, {}, false],
    [weaker, {}, false],
    ['not a receipt', {}, false],
  ] as const) {
    for (const verify of [verifyOnPhone, verifyReceipt]) {
      expect(await verify(given, { ...expected, ...changes })).toMatchObject({ valid });
    }
  }
});
