import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { asciiBytes, canonicalJson } from '../../format/canonical';
import { receiptHeader, type ReceiptClaims } from '../../format/receipt';

// Load this with import(): setting up the curve would add a quarter to every launch.

// No tables: on Hermes, building them stalls the thread for as long as several signatures take
// without, and a process makes few. noble's multiplication is constant-time either way.
ed25519.Point.BASE.precompute(1);

/** The anchor's key is hex. A credential's is bytes, so that it can be wiped. */
type SigningKey = string | Uint8Array;

const bytesOf = (key: SigningKey) => (typeof key === 'string' ? hexToBytes(key) : key);

export function publicKeyOf(signingKey: SigningKey): string {
  return bytesToHex(ed25519.getPublicKey(bytesOf(signingKey)));
}

export function sign(message: Uint8Array, signingKey: SigningKey): string {
  return bytesToHex(ed25519.sign(message, bytesOf(signingKey)));
}

export function signReceipt(claims: ReceiptClaims, signingKey: SigningKey): string {
  const encode = (part: object) => base64urlnopad.encode(asciiBytes(canonicalJson(part)));
  const signed = `${encode(receiptHeader(claims))}.${encode(claims)}`;
  const signature = ed25519.sign(asciiBytes(signed), bytesOf(signingKey));
  return `${signed}.${base64urlnopad.encode(signature)}`;
}
