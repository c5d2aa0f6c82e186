import { inject, injectable } from 'inversify';
import { VaultKey } from '../credentials/vault-key';
import { Machine } from '../state/machine';

/** Gives an unlocked session its vault, and ends one whose vault has no key. */
@injectable()
export class VaultMaker {
  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
  ) {}

  async run(): Promise<void> {
    const { machine, vaultKey } = this;
    const { vault, session } = machine.state.ledger;
    if (vault === 'ready' && session.status === 'open' && !vaultKey.current) {
      await machine.execute({ type: 'NoteVaultKeyMissing' });
    } else if ((await machine.execute({ type: 'ReserveVault' })).ok) {
      await vaultKey.create();
      await machine.execute({ type: 'NoteVaultCreated' });
    }
  }
}
