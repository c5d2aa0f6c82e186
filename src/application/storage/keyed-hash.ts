import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { asciiBytes, canonicalJson } from '../../format/canonical';

/** The prefix keeps uses apart, and makes the message longer than the 32 bytes that a seal covers. */
export function keyedHash(
  key: Uint8Array,
  use: 'account' | 'pin-pepper' | 'secret-name',
  text = '',
) {
  return hmac(
    sha256,
    key,
    asciiBytes(`applock-kit keyed hash of the ${use}\n${canonicalJson(text)}`),
  );
}
