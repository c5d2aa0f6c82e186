import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { PinHasher, Random } from '../../ports';
import { createPinHasherOver } from '../common/pin-hasher';
import type { Toolchain } from './missing-module';
import { loadQuickCrypto } from './quick-crypto';

// `memory` is in KiB.
const COST = { memory: 19 * 1024, passes: 2, parallelism: 1, version: 19 };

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
  const { memory, passes, parallelism, version } = COST;
  return createPinHasherOver(
    {
      label: `argon2id$v=${version}$m=${memory},t=${passes},p=${parallelism}`,
      async derive(pin, salt, keyBytes) {
        const key = await argon2.hash(
          'argon2id',
          bufferOf(utf8ToBytes(pin)),
          bufferOf(salt),
          parallelism,
          keyBytes,
          memory,
          passes,
          version,
          undefined,
          undefined,
        );
        return new Uint8Array(key).slice();
      },
      timingSafeEqual: (one, other) => utils.timingSafeEqual(bufferOf(one), bufferOf(other)),
    },
    random,
  );
}
