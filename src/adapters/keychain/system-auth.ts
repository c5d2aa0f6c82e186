import { bytesToHex } from '@noble/hashes/utils.js';
import type { Random, SystemAuth } from '../../ports';
import { loadKeychain } from './module';
import { proveWithNewItem } from './protected-items';

/**
 * Proof is reading back a value that the keychain releases only to the owner. It is written anew
 * for each prompt, so an item that was lost, or put there without protection, proves nothing.
 */
export function createKeychainSystemAuth(namespace: string, random: Random): SystemAuth {
  const keychain = loadKeychain();
  return {
    async authenticate(reason) {
      const challenge = bytesToHex(random.bytes(16));
      const item = { service: `${namespace}.v1.prompt`, account: 'prompt', value: challenge };
      return proveWithNewItem(keychain, item, { biometrics: 'any', reason });
    },
  };
}
