// How one secret is named and encrypted. Load this with import(), as ciphers.ts is.
import { bytesToHex } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';
import { canonicalJson } from '../../format/canonical';
import type { Random } from '../../ports';
import { wiping } from '../boundary/wipe';
import type { Anchor } from '../storage/anchor';
import { anchorHash, keyedHash } from '../storage/keyed-hash';
import { decrypt, isCiphertext, seal, unseal, type Binding, type KeyPair } from './ciphers';

const SENDER_LENGTH = 64;

/** What a ciphertext is bound to. It opens for no other vault, name or write. */
export interface Origin {
  readonly vault: string;
  readonly name: string;
  readonly write: number;
}

const bindingOf = (origin: Origin): Binding => ({ use: 'secret', label: canonicalJson(origin) });

/** Under the anchor's secret and not the vault's, so that a locked app can replace a secret. */
export function tagOf(anchor: Anchor, vault: string, name: string): string {
  const hash = wiping(anchorHash(anchor, 'naming-key', vault), (key) =>
    keyedHash(key, 'secret-name', name),
  );
  return base64urlnopad.encode(hash.slice(0, 6));
}

export function encryptSecret(origin: Origin, plain: Uint8Array, random: Random): string {
  const { sender, copies } = seal([origin.vault], bindingOf(origin), plain, random);
  return sender + Object.values(copies).join();
}

/** Null for a damaged text, or one from elsewhere. */
export function decryptSecret(origin: Origin, text: string, keys: KeyPair): Uint8Array | null {
  const copies = { [origin.vault]: text.slice(SENDER_LENGTH) };
  return unseal({ sender: text.slice(0, SENDER_LENGTH), copies }, keys, bindingOf(origin));
}

// Format 2 had one key for both names and values.

export function olderTagOf(key: Uint8Array, name: string): string {
  return bytesToHex(keyedHash(key, 'secret-name', name)).slice(0, 24);
}

export function decryptOlderSecret(key: Uint8Array, name: string, text: string): Uint8Array | null {
  return isCiphertext(text) ? decrypt(key, olderTagOf(key, name), text) : null;
}
