import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { asciiBytes } from '../../format/canonical';
import type { Random } from '../../ports';

// Load this with import(), so that a lock without the vault never pays for it.

export const KEY_BYTES = 32;
const NONCE_BYTES = 24;

/** `label` is authenticated, so a ciphertext cannot be moved to another use. */
export function encrypt(key: Uint8Array, label: string, plain: Uint8Array, random: Random): string {
  const nonce = Uint8Array.from(random.bytes(NONCE_BYTES));
  const sealed = xchacha20poly1305(key, nonce, asciiBytes(label)).encrypt(plain);
  return base64urlnopad.encode(concatBytes(nonce, sealed));
}

/** Null for a wrong key or label, or a damaged text. */
export function decrypt(key: Uint8Array, label: string, text: string): Uint8Array | null {
  try {
    const bytes = base64urlnopad.decode(text);
    const cipher = xchacha20poly1305(key, bytes.slice(0, NONCE_BYTES), asciiBytes(label));
    return cipher.decrypt(bytes.slice(NONCE_BYTES));
  } catch {
    return null;
  }
}

export function deriveKey(secret: Uint8Array, salt: Uint8Array, use: string): Uint8Array {
  return hkdf(sha256, secret, salt, asciiBytes(`applock-kit ${use}`), KEY_BYTES);
}

/** By the ladder: `getPublicKey` first builds tables, which costs more than it could ever save. */
export function publicKeyOf(privateKey: Uint8Array): string {
  return bytesToHex(x25519.scalarMult(privateKey, x25519.GuBytes));
}

export function createKeyPair(random: Random) {
  const privateKey = Uint8Array.from(random.bytes(KEY_BYTES));
  return { privateKey, publicKey: publicKeyOf(privateKey) };
}

/** The key that two pairs agree on, bound to both of their public keys. */
export function agreeKey(
  privateKey: Uint8Array,
  theirs: string,
  sender: string,
  recipient: string,
) {
  const shared = x25519.getSharedSecret(privateKey, hexToBytes(theirs));
  return deriveKey(shared, hexToBytes(sender + recipient), 'vault key');
}
