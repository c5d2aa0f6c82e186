import { legacyPinIsStale } from '../../domain/aggregates/method';
import type { LegacyPin, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { needs } from '../boundary/needs';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { Machine } from '../state/machine';
import { pinKey } from '../storage/item-names';
import { succeeds } from './best-effort';

/** Erases every PIN that is no longer the method, the old version's included. */
@needs(PORTS.secrets, PORTS.legacyPin, SETTINGS, Machine)
export class Eraser {
  constructor(
    private readonly secrets: SecretStore,
    private readonly legacyPin: LegacyPin,
    private readonly settings: Settings,
    private readonly machine: Machine,
  ) {}

  async run(): Promise<void> {
    await this.eraseStalePins();
    const due = legacyPinIsStale(this.machine.state.ledger.method);
    if (due && (await succeeds(this.legacyPin.erase(), this.settings))) {
      await this.machine.execute({ type: 'NoteLegacyPinErased' });
    }
  }

  /** A keychain that cannot delete must not collect verifiers, nor the anchor their names. */
  async makeRoomForPin(): Promise<void> {
    await this.eraseStalePins();
    if (this.machine.state.ledger.method.stalePinIds.length > 0) throw new Fault('keychain');
  }

  private async eraseStalePins(): Promise<void> {
    for (const pinId of this.machine.state.ledger.method.stalePinIds) {
      if (await succeeds(this.secrets.delete(pinKey(pinId)), this.settings)) {
        await this.machine.execute({ type: 'NotePinErased', pinId });
      }
    }
  }
}
