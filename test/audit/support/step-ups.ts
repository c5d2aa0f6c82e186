import { PIN } from '../../support/phone';

export const CHALLENGE = { nonce: 'f3a9', amount: '120.00 EUR', payee: 'Bäckerei' };

/** Asks for a step-up and gives the proof of the phone's method. Resolves to the receipt. */
export async function approve(phone, challenge: unknown = CHALLENGE) {
  const answer = phone.lock.stepUp('Pay', { action: 'payment', challenge });
  await phone.settle();
  await (phone.device.prompt ? phone.answer('match') : phone.lock.submitPin(PIN));
  return (await answer).receipt;
}
