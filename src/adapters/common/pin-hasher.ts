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
  /** Rejects unless both of those give a known answer. Once it passes, it is not run again. */
  selfTest?(): Promise<void>;
}

/** Recipes read `$<label>$<salt in hex>`, and verifiers add `$<key in hex>`. */
export function createPinHasherOver(kdf: NativeKdf, random: Random): PinHasher {
  const prefix = `$${kdf.label}$`;
  let tested = false;

  async function selfTest(): Promise<void> {
    if (!tested) await kdf.selfTest?.();
    tested = true;
  }

  return {
    selfTest,
    async hash(pin) {
      await selfTest();
      const salt = random.bytes(SALT_BYTES);
      const key = await kdf.derive(pin, salt, KEY_BYTES);
      const verifier = `${prefix}${bytesToHex(salt)}$${bytesToHex(key)}`;
      key.fill(0);
      return verifier;
    },
    async verify(pin, verifier) {
      const [, salt, key] = SALT_AND_KEY.exec(verifier.slice(prefix.length)) ?? [];
      if (!verifier.startsWith(prefix) || !salt || !key) {
        throw new Error('The stored PIN verifier is damaged, or was made by another hasher.');
      }
      const derived = await kdf.derive(pin, hexToBytes(salt), KEY_BYTES);
      const matched = kdf.timingSafeEqual(derived, hexToBytes(key));
      derived.fill(0);
      // The lock has tested already, unless a host's wrapper left `selfTest` out.
      if (!matched) await selfTest();
      return matched;
    },
    async deriveKey(pin, stored) {
      const recipe = stored ?? prefix + bytesToHex(random.bytes(SALT_BYTES));
      const salt = recipe.slice(prefix.length);
      if (!recipe.startsWith(prefix) || !SALT.test(salt)) {
        throw new Error('The stored key recipe is damaged, or was made by another hasher.');
      }
      await selfTest();
      return { key: await kdf.derive(pin, hexToBytes(salt), KEY_BYTES), recipe };
    },
  };
}
