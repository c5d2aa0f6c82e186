// Checks a payment's receipt with a JOSE library alone, as a backend in any language would.
import { createHash } from 'node:crypto';
import { decodeProtectedHeader, importJWK, jwtVerify } from 'jose';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
const canonical = (details) =>
  JSON.stringify(details, Object.keys(details).sort()).replace(/[\u007f-\uffff]/g, escape);

/** `enrolment` is the one that you registered, and `challenge` is text. It throws on a bad signature. */
export async function approves(receipt, enrolment, challenge, details) {
  const { kid } = decodeProtectedHeader(receipt);
  const credential = enrolment.credentials.find(({ publicKey }) => publicKey === kid);
  if (!credential) return false;
  const x = Buffer.from(credential.publicKey, 'hex').toString('base64url');
  const key = await importJWK({ kty: 'OKP', crv: 'Ed25519', x }, 'EdDSA');
  const { payload } = await jwtVerify(receipt, key, { typ: 'applock-receipt+jwt' });
  return (
    payload.v === 3 &&
    payload.method === credential.method &&
    payload.installKey === enrolment.publicKey &&
    payload.challengeHash === sha256(challenge) &&
    payload.detailsHash === sha256(canonical(details))
  );
}
