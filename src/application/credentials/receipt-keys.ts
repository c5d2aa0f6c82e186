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

type Use<Result> = (key: KeyPair | undefined) => Promise<Result>;

/**
 * Derives the Ed25519 key that signs a credential's receipts, from the private key that its PIN or
 * protected item guards. Nothing stores it, and it is wiped after each use.
 */
@injectable()
export class ReceiptKeys {
  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(Pacer) private readonly pacer: Pacer,
  ) {}

  /** The key is undefined unless this proof has a use for it. */
  withKey<Result>(
    method: ProofMethod,
    proof: KeyPair | undefined,
    use: Use<Result>,
  ): Promise<Result> {
    const wanted = proof && needsReceiptKey(this.machine.state.ledger, method);
    return wanted ? this.lend(proof, use) : use(undefined);
  }

  /** For a credential that is being made. */
  publicKeyFor(credential: KeyPair): Promise<string | undefined> {
    return this.lend(credential, (key) => Promise.resolve(key?.publicKey));
  }

  private async lend<Result>(credential: KeyPair, use: Use<Result>): Promise<Result> {
    const key = await this.derive(credential);
    try {
      return await use(key);
    } finally {
      key?.privateKey.fill(0);
    }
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
