import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import type { PinHasher, Random } from '../../ports';

const SALT_BYTES = 16;
const KEY_BYTES = 32;
const SALT = /^[\da-f]{32}$/;
const SALT_AND_KEY = /^([\da-f]{32})\$([\da-f]{64})$/;

export interface NativeKdf {
  /** The algorithm and every parameter. Stored, so a change of cost needs a new label. */
  readonly label: string;
  derive(pin: string, salt: Uint8Array, keyBytes: number): Promise<Uint8Array>;
  timingSafeEqual(one: Uint8Array, other: Uint8Array): boolean;
}

/** Recipes read `$<label>$<salt in hex>`, and verifiers add `$<key in hex>`. */
export function createPinHasherOver(kdf: NativeKdf, random: Random): PinHasher {
  const prefix = `$${kdf.label}$`;
  return {
    async hash(pin) {
      const salt = random.bytes(SALT_BYTES);
      const key = await kdf.derive(pin, salt, KEY_BYTES);
      return `${prefix}${bytesToHex(salt)}$${bytesToHex(key)}`;
    },
    async verify(pin, verifier) {
      const [, salt, key] = SALT_AND_KEY.exec(verifier.slice(prefix.length)) ?? [];
      if (!verifier.startsWith(prefix) || !salt || !key) {
        throw new Error('The stored PIN verifier is damaged, or was made by another hasher.');
      }
      const derived = await kdf.derive(pin, hexToBytes(salt), KEY_BYTES);
      return kdf.timingSafeEqual(derived, hexToBytes(key));
    },
    async deriveKey(pin, stored) {
      const recipe = stored ?? prefix + bytesToHex(random.bytes(SALT_BYTES));
      const salt = recipe.slice(prefix.length);
      if (!recipe.startsWith(prefix) || !SALT.test(salt)) {
        throw new Error('The stored key recipe is damaged, or was made by another hasher.');
      }
      return { key: await kdf.derive(pin, hexToBytes(salt), KEY_BYTES), recipe };
    },
  };
}
