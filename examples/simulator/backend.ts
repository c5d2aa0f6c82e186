// The bank's backend. On Node it would call `verifyReceipt`; a receipt is a JWS, so jose does too.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { base64url, jwtVerify } from 'jose';

export const challengeFor = (dollars: number, nonce: string) => `pay ${dollars} USD ${nonce}`;

export async function receiptProves(receipt: string, publicKey: string, challenge: string) {
  const key = { kty: 'OKP', crv: 'Ed25519', x: base64url.encode(hexToBytes(publicKey)) };
  const expected = { algorithms: ['EdDSA'], typ: 'applock-receipt+jwt' };
  const verified = await jwtVerify(receipt, key, expected).catch(() => null);
  return verified?.payload.challengeHash === bytesToHex(sha256(utf8ToBytes(challenge)));
}
