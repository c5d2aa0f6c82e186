import { hexToBytes } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import { needsReceiptKey } from '../../domain/credentials';
import type { ProofMethod } from '../../domain/vocabulary';
import { toFault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { Machine } from '../state/machine';
import { Pacer } from '../state/pacer';
import type { KeyPair } from './ciphers';

/**
 * Derives the Ed25519 key that signs a credential's receipts, from the private key that its PIN or
 * protected item guards. Nothing stores it, and whoever is given one must wipe it.
 */
@injectable()
export class ReceiptKeys {
  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(Pacer) private readonly pacer: Pacer,
  ) {}

  /** Undefined unless this proof has a use for it. */
  async release(method: ProofMethod, proof: KeyPair | undefined): Promise<KeyPair | undefined> {
    const wanted = proof && needsReceiptKey(this.machine.state.ledger, method);
    return wanted ? this.derive(proof) : undefined;
  }

  /** For a credential that is being made. */
  async publicKeyFor(credential: KeyPair): Promise<string | undefined> {
    const pair = await this.derive(credential);
    pair?.privateKey.fill(0);
    return pair?.publicKey;
  }

  /** A failure must not cost an unlock. A payment fails, and the next proof tries again. */
  private async derive(credential: KeyPair): Promise<KeyPair | undefined> {
    if (!this.settings.policy.vault) return undefined;
    let privateKey: Uint8Array | undefined;
    try {
      const { deriveKey } = await import('./ciphers');
      const { publicKeyOf } = await import('../storage/signer');
      await this.pacer.rest();
      privateKey = deriveKey(
        credential.privateKey,
        hexToBytes(credential.publicKey),
        'receipt key',
      );
      const publicKey = publicKeyOf(privateKey);
      await this.pacer.rest();
      return { privateKey, publicKey };
    } catch (error) {
      privateKey?.fill(0);
      this.settings.reportError(toFault(error));
      return undefined;
    }
  }
}
