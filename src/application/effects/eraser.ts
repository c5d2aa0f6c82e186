import { legacyPinIsStale } from '../../domain/aggregates/method';
import type { GuardedPorts } from '../boundary/guard-ports';
import type { Settings } from '../boundary/options';
import { Fault } from '../api/fault';
import { pinKey } from '../storage/item-names';
import type { Machine } from '../loop/machine';
import { succeeds } from './best-effort';

/** Erases every PIN that is no longer the method, the old version's included. */
export class Eraser {
  constructor(
    private readonly ports: GuardedPorts,
    private readonly settings: Settings,
    private readonly machine: Machine,
  ) {}

  async run(): Promise<void> {
    await this.eraseStalePins();
    const due = legacyPinIsStale(this.machine.state.ledger.method);
    if (due && (await succeeds(this.ports.legacyPin.erase(), this.settings))) {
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
      if (await succeeds(this.ports.secrets.delete(pinKey(pinId)), this.settings)) {
        await this.machine.execute({ type: 'NotePinErased', pinId });
      }
    }
  }
}
