import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { asciiBytes, canonicalJson } from '../../format/canonical';
import { wiping } from '../boundary/wipe';
import type { Anchor } from './anchor';

type Use = 'account' | 'pin-pepper' | 'secret-name' | 'naming-key' | 'interim-key';

/** The prefix keeps uses apart, and makes the message longer than the 32 bytes that a seal covers. */
export function keyedHash(key: Uint8Array, use: Use, text = ''): Uint8Array {
  const message = `applock-kit keyed hash of the ${use}\n${canonicalJson(text)}`;
  return hmac(sha256, key, asciiBytes(message));
}

/** The same, under this install's secret. */
export function anchorHash({ sealKey }: Anchor, use: Use, text?: string): Uint8Array {
  return wiping(hexToBytes(sealKey), (key) => keyedHash(key, use, text));
}

/** How the log names an account, whether a sign-in or a launch reports it. */
export function accountHash(anchor: Anchor, id: string): string {
  return bytesToHex(anchorHash(anchor, 'account', id));
}
