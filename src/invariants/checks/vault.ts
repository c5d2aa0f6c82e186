import { member, type Anchor, type IntentResult, type LogRecord } from '../../internal';
import type { PortCall } from '../harness/observer';
import type { Step, VaultCall } from '../scenario';
import { AccessCheck } from './access';
import { Check } from './check';

/** Knows what each secret may be, and whether anyone has really proved a right to read it. */
export class VaultCheck extends Check {
  readonly invariants = {
    'vault-proved': 'No secret comes out of the vault without a real proof that still holds.',
    'vault-kept': 'No secret is lost or changed while its session lasts.',
    'vault-erased': 'No secret, and nothing of its vault, is left after its session.',
  };

  private readonly access = this.harness.find(AccessCheck);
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

  proved(_: unknown, { forged }: PortCall): void {
    this.reallyProved ||= !forged;
  }

  launching(): void {
    this.reallyProved = false;
    this.unfinished.clear();
  }

  tampered(): void {
    this.logChanged = this.keyMayBeGone = true;
  }

  acting(step: Step): void {
    if (step.do === 'lose' || (step.do === 'set' && !step.on)) this.keyMayBeGone = true;
    if (step.do !== 'vault') return;
    this.unfinished.add(step);
    if (step.use !== 'get') this.valuesOf(step.name).add(step.text ?? null);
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
      this.fail('vault-kept', 'A key was reported missing, and none had been removed.');
    }
  }

  finished(step: Step, result: IntentResult): void {
    if (step.do !== 'vault') return;
    this.unfinished.delete(step);
    if (!result.ok) {
      if (result.reason === 'damaged') this.fail('vault-kept', result.message);
      if (result.reason === 'locked' && step.text) this.valuesOf(step.name).delete(step.text);
      return;
    }
    if (step.use !== 'get') {
      if (!this.overtaken.has(step)) this.settle(step.name, step.text ?? null);
      return;
    }

    const value = member(result, 'value');
    const lapse = this.access.lapsed ?? (this.reallyProved ? null : 'a lock or launch');
    if (value !== null && lapse) {
      this.fail('vault-proved', `A secret was read with no real proof after ${lapse}.`);
    }
    const possible = this.valuesOf(step.name);
    if (this.logChanged || possible.has(value)) return;
    const ended = possible.size === 1 && possible.has(null);
    this.fail(
      ended ? 'vault-erased' : 'vault-kept',
      `"${step.name}" is ${String(value).slice(0, 20)}.`,
    );
  }

  async settled(anchor: Anchor | null): Promise<void> {
    if (anchor?.ledger.session.status !== 'signed-out' || this.harness.faults.tidyingDue) return;
    for (const item of this.items) {
      if ((await this.harness.storage.peek(item)) !== null)
        this.fail('vault-erased', `${item} is left.`);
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
