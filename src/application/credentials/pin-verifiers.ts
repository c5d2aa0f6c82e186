import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import * as z from 'zod/mini';
import type { SavedPin } from '../../domain/aggregates/method';
import type { PinKeys } from '../../domain/rules/pin-entry';
import { asciiBytes, canonicalJson, parseJson } from '../../format/canonical';
import type { LegacyPin, PinHasher, Random, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { takeBytes, wiping } from '../boundary/wipe';
import { pinItem } from '../storage/item-names';
import { Journal } from '../storage/journal';
import { anchorHash } from '../storage/keyed-hash';
import type { KeyPair } from './ciphers';
import { ReceiptKeys } from './receipt-keys';

export type Compare = (digits: string) => Promise<{ matched: boolean; proof?: KeyPair }>;

/** Tells damage from a wrong PIN, which the cipher alone cannot. It does not depend on the PIN. */
const checksumOf = (recipe: string, wrapped: string) =>
  bytesToHex(sha256(asciiBytes(canonicalJson([recipe, wrapped]))));

/**
 * What the keychain holds to recognise a PIN. Without the vault, a hash. With it, a private key
 * that only the PIN decrypts, so there is no yes or no to forge.
 */
@injectable()
export class PinVerifiers {
  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.pinHasher) private readonly hasher: PinHasher,
    @inject(PORTS.legacyPin) private readonly legacyPin: LegacyPin,
    @inject(PORTS.random) private readonly random: Random,
    @inject(Journal) private readonly journal: Journal,
    @inject(ReceiptKeys) private readonly receiptKeys: ReceiptKeys,
    @inject(SETTINGS) { policy }: Settings,
  ) {
    const usesPin = policy.allowedMethods.includes('pin') || policy.backupPin;
    if (policy.vault && usesPin && !hasher.deriveKey) {
      throw new TypeError(
        'App lock options: vault needs pinHasher.deriveKey. Add it to your hasher, or use one that ships with applock-kit.',
      );
    }
  }

  /** Null for `saved` is the old version's PIN. Resolves null when the keychain has no verifier. */
  async load(saved: SavedPin | null): Promise<Compare | null> {
    if (!saved) return async (digits) => ({ matched: await this.legacyPin.verify(digits) });
    const verifier = await this.secrets.get(pinItem(saved.id));
    if (verifier === null) return null;
    await this.hasher.selfTest?.();
    if (saved.publicKey) return this.loadKeyed(verifier, saved.publicKey);
    return async (digits) => ({ matched: await this.hasher.verify(digits, verifier) });
  }

  async save(pinId: number, digits: string): Promise<void> {
    await this.secrets.set(pinItem(pinId), await this.hasher.hash(digits));
  }

  async saveKeyed(pinId: number, digits: string): Promise<PinKeys & { publicKey: string }> {
    const { createKeyPair, encrypt } = await import('./ciphers');
    const pair = createKeyPair(this.random);
    const { privateKey, publicKey } = pair;
    try {
      const { key, recipe } = await this.wrappingKey(digits, null);
      const wrapped = wiping(key, () => encrypt(key, publicKey, privateKey, this.random));
      const verifier = { v: 1, recipe, wrapped, checksum: checksumOf(recipe, wrapped) };
      await this.secrets.set(pinItem(pinId), JSON.stringify(verifier));
      return { publicKey, receiptKey: await this.receiptKeys.publicKeyFor(pair) };
    } finally {
      privateKey.fill(0);
    }
  }

  erase(pinId: number): Promise<void> {
    return this.secrets.delete(pinItem(pinId));
  }

  private async loadKeyed(verifier: string, publicKey: string): Promise<Compare> {
    const text = z.string();
    const schema = z.object({ v: z.literal(1), recipe: text, wrapped: text, checksum: text });
    const stored = z.safeParse(schema, parseJson(verifier)).data;
    const { decrypt, isCiphertext } = await import('./ciphers');
    (await import('./cipher-test')).testCiphers();
    const intact = stored && stored.checksum === checksumOf(stored.recipe, stored.wrapped);
    if (!intact || !isCiphertext(stored.wrapped)) {
      throw new Fault('keychain', new Error('The saved PIN is damaged.'));
    }
    if (!this.hasher.deriveKey) throw noDeriveKey();
    return async (digits) => {
      const { key } = await this.wrappingKey(digits, stored.recipe);
      const privateKey = wiping(key, () => decrypt(key, publicKey, stored.wrapped));
      return privateKey ? { matched: true, proof: { privateKey, publicKey } } : { matched: false };
    };
  }

  /** One run of the KDF, mixed with a secret from another keychain item, the anchor. */
  private async wrappingKey(digits: string, known: string | null) {
    if (!this.hasher.deriveKey) throw noDeriveKey();
    const { deriveKey } = await import('./ciphers');
    const { key, recipe } = await this.hasher.deriveKey(digits, known);
    const mix = (stretched: Uint8Array) =>
      wiping(anchorHash(this.journal.anchor, 'pin-pepper'), (pepper) =>
        deriveKey(stretched, pepper, 'PIN'),
      );
    return { key: wiping(takeBytes(key), mix), recipe };
  }
}

function noDeriveKey(): Fault {
  return new Fault('pin-hasher', new Error('A PIN that guards a vault needs pinHasher.deriveKey.'));
}
