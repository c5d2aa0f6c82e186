import type { Anchor } from '../../application/storage/anchor';
import { member } from '../../internal';
import type { LogRecord } from '../../format/record';
import type { IntentResult } from '../../index';
import type { Phone } from '../rig/phone';
import type { PortCall, Watcher } from '../rig/watcher';
import type { Action, VaultCall } from '../story';
import type { AccessWatcher } from './access';
import type { Proofs } from './proofs';

/** Knows what each secret may be, and whether anyone has really proved a right to read it. */
export class VaultWatcher implements Watcher {
  /** A write that failed or was cut short may have landed, so a name can have several values. */
  private readonly values = new Map<string, Set<unknown>>();
  private readonly unfinished = new Set<VaultCall>();
  /** Their answer may speak of the session before the last sign-out. */
  private readonly overtaken = new WeakSet<VaultCall>();
  private readonly items = new Set<string>();
  private reallyProved = false;
  private keyMayBeGone = false;
  /** A cut to the log can undo a sign-out that the lock had not yet acted on. */
  private logChanged = false;

  constructor(
    private readonly phone: Phone,
    private readonly access: AccessWatcher,
    proofs: Proofs,
  ) {
    proofs.onProof(({ forged }) => (this.reallyProved ||= !forged));
  }

  launching(): void {
    this.reallyProved = false;
    this.unfinished.clear();
  }

  tampered(): void {
    this.logChanged = this.keyMayBeGone = true;
  }

  acting(action: Action): void {
    if (action.do === 'lose' || (action.do === 'set' && !action.on)) this.keyMayBeGone = true;
    if (action.do !== 'vault') return;
    this.unfinished.add(action);
    if (action.use !== 'get') this.valuesOf(action.name).add(action.text ?? null);
  }

  calling({ name, args: [item] }: PortCall): void {
    if (name === 'secrets.set' && String(item).startsWith('applock.vault.'))
      this.items.add(String(item));
  }

  recorded(record: LogRecord): void {
    const { type } = record;
    if (type === 'Locked' || type === 'SignedOut') this.reallyProved = false;
    // An upgrade without a PIN has no proof to give, and no vault from before it.
    if (type === 'SignedIn' || type === 'VaultCreated') this.reallyProved = true;
    if (type === 'VaultCreated') this.logChanged = false;
    if (type === 'SignedOut') {
      for (const call of this.unfinished) this.overtaken.add(call);
      for (const name of this.values.keys()) this.settle(name, null);
    }
    if ((type === 'VaultKeyLost' || type === 'DeviceKeyLost') && !this.keyMayBeGone) {
      this.phone.violate('vault-kept', 'A key was reported missing, and none had been removed.');
    }
  }

  finished(action: Action, result: IntentResult): void {
    if (action.do !== 'vault') return;
    const { phone } = this;
    this.unfinished.delete(action);
    if (!result.ok) {
      if (result.reason === 'damaged') phone.violate('vault-kept', result.message);
      if (result.reason === 'locked' && action.text) this.valuesOf(action.name).delete(action.text);
      return;
    }
    if (action.use !== 'get') {
      if (!this.overtaken.has(action)) this.settle(action.name, action.text ?? null);
      return;
    }

    const value = member(result, 'value');
    const lapse = this.access.lapsed ?? (this.reallyProved ? null : 'a lock or launch');
    if (value !== null && lapse) {
      phone.violate('vault-proved', `A secret was read with no real proof after ${lapse}.`);
    }
    const possible = this.valuesOf(action.name);
    if (this.logChanged || possible.has(value)) return;
    const ended = possible.size === 1 && possible.has(null);
    phone.violate(
      ended ? 'vault-erased' : 'vault-kept',
      `"${action.name}" is ${String(value).slice(0, 20)}.`,
    );
  }

  async settled(anchor: Anchor | null): Promise<void> {
    const { phone } = this;
    if (anchor?.ledger.session.status !== 'signed-out' || phone.faults.tidyingDue) return;
    for (const item of this.items) {
      if ((await phone.storage.peek(item)) !== null)
        phone.violate('vault-erased', `${item} is left.`);
    }
    this.items.clear();
  }

  private valuesOf(name: string): Set<unknown> {
    const values = this.values.get(name) ?? new Set([null]);
    this.values.set(name, values);
    return values;
  }

  private settle(name: string, value: string | null): void {
    const queued = [...this.unfinished].filter((call) => call.name === name && call.use !== 'get');
    this.values.set(name, new Set([value, ...queued.map(({ text }) => text ?? null)]));
  }
}
