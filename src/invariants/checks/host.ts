import type { Anchor, LogRecord, SignOutOrder, Snapshot } from '../../internal';
import type { PortCall } from '../harness/observer';
import type { Step } from '../scenario';
import { Check } from './check';

/** Follows each recorded sign-out until the host has carried it out. */
export class HostCheck extends Check {
  readonly invariants = {
    'host-told': 'A sign-out always reaches the host, before any new sign-in.',
  };

  private owed: SignOutOrder | null = null;
  /** Carried out, and not yet confirmed on record. It serves for the same order given again. */
  private done: SignOutOrder | null = null;
  private everSignedOut = false;

  acting(step: Step): void {
    // With the log or the keychain goes the order's detail; the sign-out itself is still owed.
    const forgets = step.do === 'launch' && step.after !== 'kill' && step.after !== 'reboot';
    if (forgets) this.owed &&= { ...this.owed, clearData: false };
  }

  recorded(record: LogRecord): void {
    if (record.type === 'SignedOut') {
      const clearData =
        record.clearData || record.reason === 'switch-to-pin' || this.owed?.clearData === true;
      const repeated = this.done?.reason === record.reason && this.done.clearData === clearData;
      if (!repeated) this.owed = { reason: record.reason, clearData };
      this.everSignedOut = true;
    }
    // With both the log and the keychain gone, nothing is left to remember it by.
    if (record.type === 'Installed')
      this.owed =
        record.origin === 'fresh' ? null : this.owed && { ...this.owed, clearData: false };
    if (record.type === 'HostSignOutConfirmed') this.done = null;
    if (record.type === 'SignedIn') this.demand('a new sign-in was accepted');
  }

  answered({ name, args }: PortCall): void {
    if (name !== 'hostSession.signOut') return;
    this.done = args[0] as SignOutOrder;
    if (this.done.clearData || !this.owed?.clearData) this.owed = null;
  }

  /** Cutting the log can undo a sign-out that the lock had not yet acted on. */
  tampered(): void {
    if (!this.harness.up) this.owed = null;
  }

  shown({ screen, alert, contentMounted }: Snapshot): void {
    if (screen !== 'sign-in') return;
    if (contentMounted) this.fail('host-told', 'Signed-in content stayed mounted.');
    if (alert && !this.everSignedOut) {
      this.fail('host-told', `The alert "${alert.kind}" showed before any record of it.`);
    }
  }

  settled(anchor: Anchor | null): void {
    this.done = null;
    if (anchor) this.demand('the lock came to rest');
  }

  private demand(moment: string): void {
    if (!this.owed) return;
    const detail = `The host had not carried out "${this.owed.reason}" when ${moment}.`;
    this.fail('host-told', detail);
  }
}
