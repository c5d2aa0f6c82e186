import { bytesToHex } from '@noble/hashes/utils.js';
import { base64nopad, base64urlnopad } from '@scure/base';
import type { PinHasher, Random } from '../../ports';
import { contract, type ContractCase, type Factory } from './contract';
import { expectEqual, expectRejection, expectThat } from './expectations';

// Long enough that a verifier will not hold it by chance.
const PIN = '07391846';

export function pinHasherContract(create: Factory<PinHasher>): ContractCase[] {
  return contract('pinHasher', create, {
    async 'accepts the PIN and no other, on any instance'(hasher) {
      const verifier = await hasher.hash(PIN);
      const other = await create();
      expectEqual('the right PIN', await other.verify(PIN, verifier), true);
      expectEqual('another last digit', await other.verify('07391847', verifier), false);
      expectEqual('the PIN without its zero', await other.verify(PIN.slice(1), verifier), false);
    },

    async 'makes a salted verifier that fits the keychain and hides the PIN'(hasher) {
      const verifier = await hasher.hash(PIN);
      expectThat(verifier !== (await hasher.hash(PIN)), 'two verifiers of one PIN to differ');
      expectThat(verifier.length < 1024, 'a verifier of under 1,024 characters');
      expectThat(!verifier.includes(PIN), 'the verifier not to hold the PIN');
    },

    async 'rejects an unreadable verifier without repeating a secret'(hasher) {
      for (const verifier of ['', 'not-a-verifier', '$unheard-of$00$00']) {
        const said = String(await expectRejection('verify()', hasher.verify(PIN, verifier)));
        expectThat(!said.includes(PIN), 'the error not to hold the PIN');
        expectThat(!verifier || !said.includes(verifier), 'the error not to hold the verifier');
      }
    },
  });
}

/** For a hasher that serves the vault. */
export function deriveKeyContract(create: Factory<PinHasher>): ContractCase[] {
  async function derive(hasher: PinHasher, pin: string, recipe: string | null) {
    if (!hasher.deriveKey) throw new Error('Expected the hasher to have deriveKey().');
    const derived = await hasher.deriveKey(pin, recipe);
    return { ...derived, hex: bytesToHex(Uint8Array.from(derived.key)) };
  }

  return contract('pinHasher.deriveKey', create, {
    async 'gives the same 32 bytes for the PIN and recipe, on any instance, and for no other'(
      hasher,
    ) {
      const first = await derive(hasher, PIN, null);
      expectEqual('the size of the key', first.key.byteLength, 32);
      // The lock wipes a key once it has used it.
      first.key.fill(0);
      const again = await derive(await create(), PIN, first.recipe);
      expectThat(again.hex === first.hex, 'the same key again');
      expectEqual('the recipe', again.recipe, first.recipe);
      const other = await derive(hasher, '07391847', first.recipe);
      expectThat(other.hex !== first.hex, 'another key for another PIN');
    },

    async 'draws a new salt, in a recipe that holds neither PIN nor key'(hasher) {
      const { recipe, hex, key } = await derive(hasher, PIN, null);
      expectThat(hex !== (await derive(hasher, PIN, null)).hex, 'two keys of one PIN to differ');
      expectThat(recipe.length < 1024, 'a recipe of under 1,024 characters');
      for (const secret of [PIN, hex, base64nopad.encode(key), base64urlnopad.encode(key)]) {
        expectThat(!recipe.includes(secret), 'the recipe to hold no secret');
      }
    },

    async 'rejects an unreadable recipe without repeating the PIN'(hasher) {
      expectThat(hasher.deriveKey !== undefined, 'the hasher to have deriveKey()');
      for (const recipe of ['', 'not-a-recipe', '$unheard-of$00']) {
        const said = String(await expectRejection('deriveKey()', derive(hasher, PIN, recipe)));
        expectThat(!said.includes(PIN), 'the error not to hold the PIN');
      }
    },
  });
}

export function randomContract(create: Factory<Random>): ContractCase[] {
  return contract('random', create, {
    'gives as many bytes as asked'(random) {
      for (const length of [1, 32, 1000]) {
        const bytes = random.bytes(length);
        expectThat(ArrayBuffer.isView(bytes), 'a Uint8Array');
        expectEqual('the sizes', [bytes.length, bytes.byteLength], [length, length]);
      }
    },

    'gives new bytes each time, and leaves earlier ones alone'(random) {
      const draws = Array.from({ length: 64 }, () => random.bytes(32));
      expectEqual('distinct draws', new Set(draws.map(String)).size, draws.length);
      const values = new Set(draws.flatMap((draw) => Array.from(draw)));
      expectThat(values.size > 200, 'most byte values to occur in 2,048 bytes');
    },
  });
}
