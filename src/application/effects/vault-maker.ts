import { inject, injectable } from 'inversify';
import { isUnlocked } from '../../domain/aggregates/session';
import { vaultIsDue } from '../../domain/credentials';
import type { Random } from '../../ports';
import { PORTS } from '../boundary/tokens';
import type { KeyPair } from '../credentials/ciphers';
import { VaultKey } from '../credentials/vault-key';
import { Machine } from '../state/machine';
import { emptyIndex } from '../storage/vault-index';
import { VaultStore } from '../storage/vault-store';
import { Eraser } from './eraser';

/** Gives a session its vault, and ends one whose vault has no key. */
@injectable()
export class VaultMaker {
  constructor(
    @inject(PORTS.random) private readonly random: Random,
    @inject(Machine) private readonly machine: Machine,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
    @inject(VaultStore) private readonly store: VaultStore,
    @inject(Eraser) private readonly eraser: Eraser,
  ) {}

  async run(): Promise<void> {
    const { ledger } = this.machine.state;
    if (vaultIsDue(ledger)) return this.create();
    if (ledger.vault !== 'ready' || !isUnlocked(ledger.session)) return;
    if (!(await this.vaultKey.settle()))
      await this.machine.execute({ type: 'NoteVaultKeyMissing' });
  }

  /** A write needs the vault's public key, and cannot wait for an unlock to get one. */
  async prepareForWrite(): Promise<void> {
    await this.eraser.eraseStaleVault();
    const { vault, vaultIdentity } = this.machine.state.ledger;
    if (vault === 'absent') await this.create();
    else if (vault === 'ready' && !vaultIdentity) await this.upgrade();
  }

  private create(): Promise<void> {
    return this.withNewKeyPair(async (keyPair) => {
      const { publicKey } = keyPair;
      if (!(await this.machine.execute({ type: 'ReserveVault', publicKey })).ok) return;
      await this.store.writeIndex(emptyIndex(publicKey));
      await this.vaultKey.add(keyPair);
      await this.machine.execute({ type: 'NoteVaultCreated' });
    });
  }

  /** Gives a vault of format 2 a key pair. Until that is on record, nothing reads it. */
  private async upgrade(): Promise<void> {
    const sealed = await this.vaultKey.readSealed();
    if (sealed === 'missing') {
      await this.machine.execute({ type: 'NoteVaultKeyMissing' });
      return;
    }
    await this.withNewKeyPair(async (keyPair) => {
      await this.vaultKey.add(keyPair, sealed.older);
      await this.machine.execute({ type: 'UpgradeVault', publicKey: keyPair.publicKey });
    });
  }

  private async withNewKeyPair(use: (keyPair: KeyPair) => Promise<void>): Promise<void> {
    const keyPair = (await import('../credentials/ciphers')).createKeyPair(this.random);
    try {
      await use(keyPair);
    } finally {
      this.vaultKey.wipeUnlessHeld({ current: keyPair });
    }
  }
}
