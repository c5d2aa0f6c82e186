import { deviceKeyItem, pinItem, type Anchor, type LogRecord } from '../../internal';
import type { PortCall } from '../harness/observer';
import { Owner } from '../harness/owner';
import { hasLockScreen } from '../model/rules';
import type { Step } from '../scenario';
import { Check } from './check';

const ALARMS = ['integrity', 'reinstall', 'restore', 'start-over'];

/** Storage keeps what it should and no more, and alarms are raised when, and only when, due. */
export class DurabilityCheck extends Check {
  readonly invariants = {
    // Such a sign-out needs that cause in the scenario, and an untouched log must verify.
    'no-false-alarm': 'A crash or a failing port is never taken for tampering or a new install.',
    // Its verifier must be in the keychain, and the owner's digits must match it.
    'pin-kept': 'A saved PIN is never lost.',
    // Every verifier ever written is followed, and the old version's PIN.
    'pin-erased': 'A PIN that is no longer the method is erased.',
    // By the verdict after the change. For a change at the end, `model` demands the alert.
    'tampering-found': 'A changed log is noticed at start-up or by verification.',
  };

  private readonly owner = this.harness.find(Owner);
  private readonly excuses = new Set<string>();
  private readonly verifierKeys = new Set<string>();
  private readonly protectedKeys = new Set<string>();
  private tamperings = 0;
  private mustBeFound = false;
  private lostKey: string | null = null;

  acting(step: Step): void {
    if (step.do === 'call' && step.intent === 'startOver') this.excuses.add('start-over');
    if (step.do === 'launch' && step.after === 'reinstall') this.excuses.add('reinstall');
    if (step.do === 'launch' && step.after === 'restoreToNewDevice') {
      this.excuses.add('restore');
    }
  }

  tampered(): void {
    for (const alarm of ALARMS.slice(0, -1)) this.excuses.add(alarm);
    // Without the checkpoint nothing names the verifiers, and the keychain cannot be listed.
    if (this.harness.effects.spoilt === 'garbled-anchor') {
      this.verifierKeys.clear();
      this.protectedKeys.clear();
    }
    this.mustBeFound = ++this.tamperings === 1 && this.harness.effects.damage === 'middle';
  }

  calling({ name, args }: PortCall): void {
    const item = String(args[0]);
    if (name === 'secrets.set' && item.startsWith('applock.pin.')) this.verifierKeys.add(item);
    if (name === 'protectedStore.create') this.protectedKeys.add(item);
  }

  answered({ name, args }: PortCall, answer: unknown): void {
    if (name.startsWith('pinHasher.') && args[0] === this.owner.savedPin && answer === false) {
      this.fail('pin-kept', 'The saved PIN did not match its verifier.');
    }
  }

  recorded(record: LogRecord): void {
    // A new install has deleted the changed log, or lost the key to it.
    if (record.type === 'Installed') this.mustBeFound = false;
    if (record.type !== 'SignedOut' || !ALARMS.includes(record.reason)) return;
    if (this.excuses.has(record.reason)) return;
    this.fail('no-false-alarm', `The user was signed out for "${record.reason}".`);
  }

  async settled(anchor: Anchor | null): Promise<void> {
    if (!anchor) return;
    await this.checkSecrets(anchor);

    const pruned = anchor.ledger.prunedThrough !== null;
    if (this.mustBeFound && !pruned && anchor.firstSeq === 1 && (await this.verifies())) {
      this.fail('tampering-found', 'A log with a changed record verified as intact.');
    }
    this.mustBeFound = false;
  }

  async ended(): Promise<void> {
    if (this.tamperings === 0 && !(await this.verifies())) {
      this.fail('no-false-alarm', 'A log that nobody touched does not verify.');
    }
  }

  private async checkSecrets({ ledger: { method, deviceKeys } }: Anchor): Promise<void> {
    const { harness } = this;
    // A credential of a method that is not in use must go, whatever the ledger calls current.
    const current = hasLockScreen(method.current) ? method.pin && pinItem(method.pin.id) : null;
    if (harness.effects.lost === 'pin') {
      this.lostKey = current;
      this.excuses.add('integrity');
    }
    if (current && current !== this.lostKey && (await harness.storage.peek(current)) === null) {
      this.fail('pin-kept', "The PIN's verifier is not in the keychain.");
    }
    if (harness.faults.tidyingDue) return;
    for (const key of this.verifierKeys) {
      if (key === current) continue;
      if ((await harness.storage.peek(key)) !== null) this.fail('pin-erased', `${key} is left.`);
      this.verifierKeys.delete(key);
    }
    // A prompt that is showing may be making one.
    if (this.protectedKeys.size > 0 && harness.process.prompts.answeredAt !== null) {
      const key = method.current === 'device' ? deviceKeys.current : null;
      const inUse = key && deviceKeyItem(key.id);
      const items = Object.keys(harness.device.protectedItems());
      const left = items.find((item) => item !== inUse && this.protectedKeys.has(item));
      if (left) this.fail('pin-erased', `The protected item ${left} is left.`);
    }
    const unfinished =
      method.stalePinIds.length + (harness.snapshot.prompting ? 0 : deviceKeys.staleIds.length);
    if (unfinished > 0) this.fail('pin-erased', 'An erasure is not on record.');
    if ((harness.device.hasLegacyPin || method.legacyPin) && !method.upgrading) {
      this.fail('pin-erased', "The old version's PIN is left.");
    }
  }

  private verifies(): Promise<boolean> {
    return this.harness
      .auditor()
      .verifyLog()
      .then(({ intact }) => intact);
  }
}
