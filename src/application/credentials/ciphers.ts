import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { x25519 } from '@noble/curves/ed25519.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { asciiBytes, member } from '../../format/canonical';
import type { Random } from '../../ports';
import { takeBytes, wiping } from '../boundary/wipe';

// Load this with import(), so that a lock without the vault never pays for it.

const KEY_BYTES = 32;
const NONCE_BYTES = 24;
const TAG_BYTES = 16;
/** Unpadded base64 ends with none, two or three letters over, whose spare bits are zero. */
const LAST_BASE64_GROUP = /^(|.[AQgw]|..[AEIMQUYcgkosw048])$/;
/** 0, 1, the two points of order 8, and p - 1 to p + 1; little-endian, and with either top bit. */
const LOW_ORDER = RegExp(
  [
    '^0[01](00){30}[08]0$',
    '^e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b8[08]0$',
    '^5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f11[5d]7$',
    '^e[cde](ff){30}[7f]f$',
  ].join('|'),
);

/** `label` is authenticated, so a ciphertext cannot be moved to another use. */
export function encrypt(key: Uint8Array, label: string, plain: Uint8Array, random: Random): string {
  const nonce = Uint8Array.from(random.bytes(NONCE_BYTES));
  const sealed = xchacha20poly1305(key, nonce, asciiBytes(label)).encrypt(plain);
  return base64urlnopad.encode(concatBytes(nonce, sealed));
}

/** Whether `text` has the form that `encrypt` gives. One that has not is damaged. */
export function isCiphertext(text: string): boolean {
  const lastGroup = text.slice(text.length - (text.length % 4));
  const longEnough = (text.length * 3) / 4 >= NONCE_BYTES + TAG_BYTES;
  return longEnough && !/[^\w-]/.test(text) && LAST_BASE64_GROUP.test(lastGroup);
}

/**
 * Null only when the authentication tag fails: a wrong key or label, or changed bytes. Any other
 * error is thrown, so that a broken library can never pass for a wrong PIN or a lost vault.
 */
export function decrypt(key: Uint8Array, label: string, text: string): Uint8Array | null {
  const bytes = base64urlnopad.decode(text);
  const cipher = xchacha20poly1305(key, bytes.slice(0, NONCE_BYTES), asciiBytes(label));
  try {
    return cipher.decrypt(bytes.slice(NONCE_BYTES));
  } catch (error) {
    // noble has no error class for it. If it changes these words, a wrong key becomes a fault.
    if (member(error, 'message') === 'invalid tag') return null;
    throw error;
  }
}

export function deriveKey(secret: Uint8Array, salt: Uint8Array, use: string): Uint8Array {
  return hkdf(sha256, secret, salt, asciiBytes(`applock-kit ${use}`), KEY_BYTES);
}

/** By the ladder: `getPublicKey` first builds tables, which costs more than it could ever save. */
export function publicKeyOf(privateKey: Uint8Array): string {
  return bytesToHex(x25519.scalarMult(privateKey, x25519.GuBytes));
}

export interface KeyPair {
  readonly privateKey: Uint8Array;
  readonly publicKey: string;
}

export function createKeyPair(random: Random): KeyPair {
  const privateKey = takeBytes(random.bytes(KEY_BYTES));
  return { privateKey, publicKey: publicKeyOf(privateKey) };
}

/** One text, encrypted once for each recipient's public key, from a key pair used only for this. */
export interface Seal {
  readonly sender: string;
  readonly copies: Readonly<Record<string, string>>;
}

/** `use` goes into the key, and `label` is authenticated. */
export interface Binding {
  readonly use: 'vault key' | 'secret';
  readonly label: string;
}

export function seal(
  recipients: string[],
  { use, label }: Binding,
  plain: Uint8Array,
  random: Random,
): Seal {
  const { privateKey, publicKey: sender } = createKeyPair(random);
  const copyFor = (recipient: string) =>
    wiping(agreeKey(privateKey, recipient, sender + recipient, use), (key) =>
      encrypt(key, label, plain, random),
    );
  const copies = wiping(privateKey, () => recipients.map((each) => [each, copyFor(each)] as const));
  return { sender, copies: Object.fromEntries(copies) };
}

/** Null when the recipient has no copy, or its copy is damaged. */
export function unseal({ sender, copies }: Seal, recipient: KeyPair, { use, label }: Binding) {
  const copy = copies[recipient.publicKey] ?? '';
  if (!isCiphertext(copy) || !isPublicKey(sender)) return null;
  const agreed = agreeKey(recipient.privateKey, sender, sender + recipient.publicKey, use);
  return wiping(agreed, (key) => decrypt(key, label, copy));
}

/** X25519 throws for the few points of low order, which only damage or an edit could have stored. */
function isPublicKey(text: string): boolean {
  return /^[0-9a-f]{64}$/.test(text) && !LOW_ORDER.test(text);
}

/** The key that two pairs agree on, bound to both of their public keys. */
function agreeKey(privateKey: Uint8Array, theirs: string, both: string, use: string) {
  const shared = x25519.getSharedSecret(privateKey, hexToBytes(theirs));
  return wiping(shared, () => deriveKey(shared, hexToBytes(both), use));
}
