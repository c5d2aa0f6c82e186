import { member, VAULT_KEYS_ITEM } from '../../internal';
import type { Anchor, IntentResult, Ledger, LogRecord } from '../../internal';
import type { PortCall } from '../harness/observer';
import type { Step } from '../scenario';
import { AccessCheck } from './access';
import { Check } from './check';
import { ReplayCheck } from './replay';

/** Knows whether anyone has really proved a right to read the vault, and which items it has. */
export class VaultCheck extends Check {
  readonly invariants = {
    // By the KDF's and the protected item's real answers, with `verify` and the prompt forged.
    'vault-proved': 'No secret comes out of the vault without a real proof that still holds.',
    // By reads after the next sign-in, and every keychain item that the vault ever wrote.
    'vault-erased': 'No secret, and nothing of its vault, is left after its session.',
  };

  private readonly access = this.harness.find(AccessCheck);
  private readonly replay = this.harness.find(ReplayCheck);
  private readonly items = new Set<string>();
  private reallyProved = false;

  /** A method with no key yet has only the port's word to go by, forged or not. */
  proved(_: unknown, { forged }: PortCall): void {
    this.reallyProved ||= !forged || hasKeylessWayIn(this.replay.latest);
  }

  launching(): void {
    this.reallyProved = false;
  }

  calling({ name, args: [item] }: PortCall): void {
    if (name === 'secrets.set' && String(item).startsWith('applock.vault.'))
      this.items.add(String(item));
  }

  recorded(record: LogRecord): void {
    const { type } = record;
    if (type === 'Locked' || type === 'SignedOut') this.reallyProved = false;
    // An upgrade without a PIN has no proof to give.
    if (type === 'SignedIn' || (type === 'Unlocked' && record.proof === 'upgrade'))
      this.reallyProved = true;
  }

  finished(step: Step, result: IntentResult): void {
    // An update answers with what its caller gave it.
    if (step.do === 'vault' && step.use === 'get' && result.ok)
      this.demandProof(member(result, 'value'));
  }

  changing(_: Step, old: string | null): void {
    this.demandProof(old);
  }

  async settled(anchor: Anchor | null): Promise<void> {
    const { faults, storage } = this.harness;
    if (!anchor || faults.tidyingDue || this.items.size === 0) return;
    const { status } = anchor.ledger.session;
    if (status === 'open' && !hasKeylessWayIn(anchor.ledger)) {
      const interim = (await storage.peek(VAULT_KEYS_ITEM))?.includes('"interim"');
      if (interim) this.fail('vault-proved', 'A copy of the key that needs no proof is left.');
    }
    if (status !== 'signed-out') return;
    for (const item of this.items) {
      if ((await storage.peek(item)) !== null) this.fail('vault-erased', `${item} is left.`);
    }
    this.items.clear();
  }

  private demandProof(value: unknown): void {
    const lapse = this.access.lapsed ?? (this.reallyProved ? null : 'a lock or launch');
    if (value !== null && lapse) {
      this.fail('vault-proved', `A secret was read with no real proof after ${lapse}.`);
    }
  }
}

function hasKeylessWayIn({ method, deviceKeys }: Ledger): boolean {
  const plainPrompt = method.current === 'device' && !deviceKeys.current && !deviceKeys.lost;
  return method.upgrading || plainPrompt || (method.pin !== null && !method.pin.publicKey);
}
