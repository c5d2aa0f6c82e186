import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Details } from 'applock-kit';
import type { Verify } from './mock-payments';

const hashOf = (text: string) => bytesToHex(sha256(utf8ToBytes(text)));
const decode = (part: string) => atob(part.replace(/-/g, '+').replace(/_/g, '/'));

/** Sorted by label, with no white space, and escaped beyond ASCII. */
function canonicalJson(details: Details): string {
  const fields = Object.keys(details)
    .sort()
    .map((label) => `${JSON.stringify(label)}:${JSON.stringify(details[label])}`);
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `{${fields.join()}}`.replace(/[^ -~]/g, escape);
}

/** Stands in for `verifyReceipt`, which needs Node, since the mock server runs on the phone. */
export const verifyOnPhone: Verify = async (receipt, expected) => {
  try {
    const [header, payload, signature] = receipt.split('.');
    const claims = JSON.parse(decode(payload));
    const credential = expected.credentials.find(
      ({ method, publicKey }) => method === claims.method && publicKey === claims.receiptKey,
    );
    if (!credential) return { valid: false, reason: 'unknown-credential' };

    const signed = ed25519.verify(
      Uint8Array.from(decode(signature), (byte) => byte.charCodeAt(0)),
      utf8ToBytes(`${header}.${payload}`),
      hexToBytes(credential.publicKey),
    );
    if (!signed || claims.installKey !== expected.publicKey)
      return { valid: false, reason: 'bad-signature' };
    if (claims.challengeHash !== hashOf(expected.challenge))
      return { valid: false, reason: 'wrong-challenge' };
    if (claims.detailsHash !== hashOf(canonicalJson(expected.details)))
      return { valid: false, reason: 'wrong-details' };
    return { valid: true };
  } catch {
    return { valid: false, reason: 'malformed' };
  }
};
