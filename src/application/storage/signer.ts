import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';

export function publicKeyOf(signingKey: string): string {
  return bytesToHex(ed25519.getPublicKey(hexToBytes(signingKey)));
}

export function sign(message: Uint8Array, signingKey: string): string {
  return bytesToHex(ed25519.sign(message, hexToBytes(signingKey)));
}
