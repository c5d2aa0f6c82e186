import { sign } from 'node:crypto';
import { verifyReceipt } from 'applock-kit/audit';
import { canonical } from '../audit/support/forge';
import { PIN, using } from '../support/phone';

export const DETAILS = { Amount: '120.00 EUR', Payee: 'Zoë Ångström' };
export const CHALLENGE = 'nonce-7c1e';
export const PAYMENT = { action: 'payment', challenge: CHALLENGE, details: DETAILS };
export const BACKUP = { biometrics: 'current', backupPin: true };

export async function payer(method, options = {}, setup = {}) {
  const phone = await using(method, { ...setup, options: { vault: true, ...options } });
  if (phone.view.pinEntry?.backup) await phone.register();
  return phone;
}

/** Leaves the request on the screen. */
export async function ask(phone, options: object = PAYMENT) {
  const result = phone.lock.stepUp('Pay', options);
  await phone.settle();
  return { result };
}

export async function prove(phone, pin = PIN) {
  if (phone.view.pinPad) return phone.lock.submitPin(pin);
  await phone.lock.authenticate();
  return phone.answer('match');
}

export async function pay(phone, options: object = PAYMENT, pin = PIN) {
  const { result } = await ask(phone, options);
  await prove(phone, pin);
  return (await result).receipt;
}

/** As the server that registered `enrolment` would. */
export const verify = (receipt, { publicKey, credentials }, changes = {}) =>
  verifyReceipt(receipt, {
    publicKey,
    credentials,
    challenge: CHALLENGE,
    details: DETAILS,
    ...changes,
  });

export const encode = (part) => Buffer.from(canonical(part)).toString('base64url');
export const claimsOf = (receipt) =>
  JSON.parse(Buffer.from(receipt.split('.')[1], 'base64url').toString());

export function signedWith({ secret }, claims) {
  const kid = claims.receiptKey ?? claims.logId;
  const signed = `${encode({ alg: 'EdDSA', kid, typ: 'applock-receipt+jwt' })}.${encode(claims)}`;
  return `${signed}.${sign(null, Buffer.from(signed), secret).toString('base64url')}`;
}
