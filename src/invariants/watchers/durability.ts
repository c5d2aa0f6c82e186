import type { Anchor } from '../../application/storage/anchor';
import { deviceKeyItem, pinItem } from '../../internal';
import type { LogRecord } from '../../format/record';
import type { Owner } from '../rig/owner';
import type { Phone } from '../rig/phone';
import type { PortCall, Watcher } from '../rig/watcher';
import type { Action } from '../story';

const ALARMS = ['integrity', 'reinstall', 'restore', 'start-over'];

/** Storage keeps what it should and no more, and alarms are raised when, and only when, due. */
export class DurabilityWatcher implements Watcher {
  private readonly excuses = new Set<string>();
  private readonly verifierKeys = new Set<string>();
  private readonly protectedKeys = new Set<string>();
  private tamperings = 0;
  private mustBeFound = false;
  private lostKey: string | null = null;

  constructor(
    private readonly phone: Phone,
    private readonly owner: Owner,
  ) {}

  acting(action: Action): void {
    if (action.do === 'call' && action.intent === 'startOver') this.excuses.add('start-over');
    if (action.do === 'launch' && action.after === 'reinstall') this.excuses.add('reinstall');
    if (action.do === 'launch' && action.after === 'restoreToNewDevice') {
      this.excuses.add('restore');
    }
  }

  tampered(): void {
    for (const alarm of ALARMS.slice(0, -1)) this.excuses.add(alarm);
    // Without the checkpoint nothing names the verifiers, and the keychain cannot be listed.
    if (this.phone.seen.spoilt === 'garbled-anchor') {
      this.verifierKeys.clear();
      this.protectedKeys.clear();
    }
    this.mustBeFound = ++this.tamperings === 1 && this.phone.seen.damage === 'middle';
  }

  calling({ name, args }: PortCall): void {
    const item = String(args[0]);
    if (name === 'secrets.set' && item.startsWith('applock.pin.')) this.verifierKeys.add(item);
    if (name === 'protectedStore.create') this.protectedKeys.add(item);
  }

  answered({ name, args }: PortCall, answer: unknown): void {
    if (name.startsWith('pinHasher.') && args[0] === this.owner.savedPin && answer === false) {
      this.phone.violate('pin-kept', 'The saved PIN did not match its verifier.');
    }
  }

  recorded(record: LogRecord): void {
    // A new install has deleted the changed log, or lost the key to it.
    if (record.type === 'Installed') this.mustBeFound = false;
    if (record.type !== 'SignedOut' || !ALARMS.includes(record.reason)) return;
    if (this.excuses.has(record.reason)) return;
    this.phone.violate('no-false-alarm', `The user was signed out for "${record.reason}".`);
  }

  async settled(anchor: Anchor | null): Promise<void> {
    const { phone } = this;
    if (!anchor) return;
    await this.checkSecrets(anchor);

    const pruned = anchor.ledger.prunedThrough !== null;
    if (this.mustBeFound && !pruned && anchor.firstSeq === 1 && (await this.verifies())) {
      phone.violate('tampering-found', 'A log with a changed record verified as intact.');
    }
    this.mustBeFound = false;
  }

  async ended(): Promise<void> {
    if (this.tamperings === 0 && !(await this.verifies())) {
      this.phone.violate('no-false-alarm', 'A log that nobody touched does not verify.');
    }
  }

  private async checkSecrets({ ledger: { method, deviceKeys } }: Anchor): Promise<void> {
    const { phone } = this;
    const current = method.pin && pinItem(method.pin.id);
    if (phone.seen.lost === 'pin') {
      this.lostKey = current;
      this.excuses.add('integrity');
    }
    if (current && current !== this.lostKey && (await phone.storage.peek(current)) === null) {
      phone.violate('pin-kept', "The PIN's verifier is not in the keychain.");
    }
    if (phone.faults.tidyingDue) return;
    for (const key of this.verifierKeys) {
      if (key === current) continue;
      if ((await phone.storage.peek(key)) !== null) phone.violate('pin-erased', `${key} is left.`);
      this.verifierKeys.delete(key);
    }
    // A prompt that is showing may be making one.
    if (this.protectedKeys.size > 0 && phone.process.prompts.answeredAt !== null) {
      const inUse = deviceKeys.current && deviceKeyItem(deviceKeys.current.id);
      const items = Object.keys(phone.device.protectedItems());
      const left = items.find((item) => item !== inUse && this.protectedKeys.has(item));
      if (left) phone.violate('pin-erased', `The protected item ${left} is left.`);
    }
    const unfinished =
      method.stalePinIds.length + (phone.snapshot.prompting ? 0 : deviceKeys.staleIds.length);
    if (unfinished > 0) phone.violate('pin-erased', 'An erasure is not on record.');
    if ((phone.device.hasLegacyPin || method.legacyPin) && !method.upgrading) {
      phone.violate('pin-erased', "The old version's PIN is left.");
    }
  }

  private verifies(): Promise<boolean> {
    return this.phone
      .auditor()
      .verifyLog()
      .then(({ intact }) => intact);
  }
}
