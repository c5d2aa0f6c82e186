import { inject, injectable } from 'inversify';
import { legacyPinIsStale } from '../../domain/aggregates/method';
import type { Command } from '../../domain/commands';
import type { LegacyPin, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { SystemPrompt } from '../credentials/system-prompt';
import { Machine } from '../state/machine';
import { pinItem } from '../storage/item-names';
import { VaultStore } from '../storage/vault-store';
import { succeeds } from './best-effort';

/** Erases every PIN, device key and vault that is no longer in use, the old version's PIN too. */
@injectable()
export class Eraser {
  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.legacyPin) private readonly legacyPin: LegacyPin,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(SystemPrompt) private readonly systemPrompt: SystemPrompt,
    @inject(VaultStore) private readonly vaultStore: VaultStore,
  ) {}

  async run(): Promise<void> {
    const { ledger, dialog } = this.machine.state;
    await this.eraseStaleVault();
    await this.eraseStalePins();
    for (const keyId of ledger.deviceKeys.staleIds) {
      const beingMade = dialog.prompt !== null && keyId === ledger.deviceKeys.lastId;
      if (beingMade) continue;
      await this.noting(this.systemPrompt.eraseKey(keyId), { type: 'NoteDeviceKeyErased', keyId });
    }
    if (legacyPinIsStale(ledger.method)) {
      await this.noting(this.legacyPin.erase(), { type: 'NoteLegacyPinErased' });
    }
  }

  async eraseStaleVault(): Promise<void> {
    if (this.machine.state.ledger.vault !== 'stale') return;
    await this.noting(this.vaultStore.erase(true), { type: 'NoteVaultErased' });
  }

  /** A keychain that cannot delete must not collect verifiers, nor the anchor their names. */
  async makeRoomForPin(): Promise<void> {
    await this.eraseStalePins();
    if (this.machine.state.ledger.method.stalePinIds.length > 0) throw new Fault('keychain');
  }

  private async eraseStalePins(): Promise<void> {
    for (const pinId of this.machine.state.ledger.method.stalePinIds) {
      await this.noting(this.secrets.delete(pinItem(pinId)), { type: 'NotePinErased', pinId });
    }
  }

  private async noting(erasure: Promise<void>, note: Command): Promise<void> {
    if (await succeeds(erasure, this.settings)) await this.machine.execute(note);
  }
}
