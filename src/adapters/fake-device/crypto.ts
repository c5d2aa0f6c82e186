import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { asciiBytes } from '../../internal';

const VERIFIER = /^\$fake-sha256\$([0-9a-f]{32})\$([0-9a-f]{64})$/;
const RECIPE = /^\$fake-kdf\$[0-9a-f]{32}$/;

/** Repeatable and instant, and therefore worthless outside a test. */
export class FakeCrypto {
  private blocks = 0;

  constructor(private readonly seed: number) {}

  bytes(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let offset = 0; offset < length; offset += sha256.outputLen) {
      const block = sha256(asciiBytes(`fake device ${this.seed} ${this.blocks++}`));
      bytes.set(block.subarray(0, length - offset), offset);
    }
    return bytes;
  }

  hash(pin: string): string {
    const salt = bytesToHex(this.bytes(16));
    return `$fake-sha256$${salt}$${digest(salt, pin)}`;
  }

  verify(pin: string, verifier: string): boolean {
    const [, salt, expected] = VERIFIER.exec(verifier) ?? [];
    if (!salt) throw new Error('The verifier was not made by the fake device.');
    return digest(salt, pin) === expected;
  }

  deriveKey(pin: string, known: string | null): { key: Uint8Array; recipe: string } {
    const recipe = known ?? `$fake-kdf$${bytesToHex(this.bytes(16))}`;
    if (!RECIPE.test(recipe)) throw new Error('The recipe was not made by the fake device.');
    return { key: sha256(asciiBytes(recipe + pin)), recipe };
  }
}

function digest(salt: string, pin: string): string {
  return bytesToHex(sha256(asciiBytes(salt + pin)));
}
