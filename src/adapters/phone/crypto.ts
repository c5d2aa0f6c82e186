import { hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { PinHasher, Random } from '../../ports';
import { createPinHasherOver } from '../common/pin-hasher';
import type { Toolchain } from './missing-module';
import { loadQuickCrypto } from './quick-crypto';

// `memory` is in KiB.
const COST = { memory: 19 * 1024, passes: 2, parallelism: 1, version: 19 };

/** The least memory that Argon2 takes. No two numbers are alike, so swapped arguments show. */
const KNOWN = {
  cost: { memory: 8, passes: 2, parallelism: 1, version: 19 },
  pin: '2580',
  salt: 'applock-kit salt',
  key: '26d7e571b38be1900e123f552ad4ed87b33ab88d6e254c76fb9e4e20f9a15449',
};

/** A copy: the C++ reads a whole buffer, and a view may be only part of one. */
const bufferOf = (bytes: Uint8Array): ArrayBuffer => Uint8Array.from(bytes).buffer;

export function createNativeRandom(toolchain: Toolchain): Random {
  const random = loadQuickCrypto('Random', toolchain);
  return {
    bytes(length) {
      const bytes = new Uint8Array(length);
      random.randomFillSync(bytes.buffer, 0, length);
      return bytes;
    },
  };
}

export function createArgon2PinHasher(toolchain: Toolchain): PinHasher {
  const random = createNativeRandom(toolchain);
  const argon2 = loadQuickCrypto('Argon2', toolchain);
  const utils = loadQuickCrypto('Utils', toolchain);

  async function argon2id(pin: string, salt: Uint8Array, keyBytes: number, cost: typeof COST) {
    const message = utf8ToBytes(pin);
    try {
      const key = new Uint8Array(
        await argon2.hash(
          'argon2id',
          message.buffer,
          bufferOf(salt),
          cost.parallelism,
          keyBytes,
          cost.memory,
          cost.passes,
          cost.version,
          undefined,
          undefined,
        ),
      );
      // Out of the native buffer, which may be freed unwiped.
      const copy = key.slice();
      key.fill(0);
      return copy;
    } finally {
      message.fill(0);
    }
  }

  function timingSafeEqual(one: Uint8Array, other: Uint8Array): boolean {
    const copy = Uint8Array.from(one);
    const equal = utils.timingSafeEqual(copy.buffer, bufferOf(other));
    copy.fill(0);
    return equal;
  }

  /** These C++ objects are not the package's public API, so any release may change them. */
  async function selfTest() {
    const known = hexToBytes(KNOWN.key);
    const key = await argon2id(KNOWN.pin, utf8ToBytes(KNOWN.salt), known.length, KNOWN.cost);
    const right = key.length === known.length && timingSafeEqual(key, known);
    if (right && !timingSafeEqual(key, new Uint8Array(key.length))) return;
    throw new Error(
      'react-native-quick-crypto gave a wrong answer to a known Argon2id test. Go back to its last version that worked, or update applock-kit.',
    );
  }

  return createPinHasherOver(
    {
      label: `argon2id$v=${COST.version}$m=${COST.memory},t=${COST.passes},p=${COST.parallelism}`,
      derive: (pin, salt, keyBytes) => argon2id(pin, salt, keyBytes, COST),
      timingSafeEqual,
      selfTest,
    },
    random,
  );
}
