import type { LogRecord, Method } from '../../internal';
import { hasLockScreen } from '../model/rules';
import type { Step } from '../scenario';
import { Check } from './check';

/** Follows whose session it is, so that nothing of one account's serves another. */
export class AccountsCheck extends Check {
  readonly invariants = {
    // Each sign-in's account is compared with the one that they were left under.
    'same-account': 'A method or a held action outlasts a sign-in only for the same account.',
  };

  /** As the log has it: a keyed hash, or null where none was named. */
  private account: string | null = null;
  private signedIn = false;
  private method: Method | null = null;
  private readonly owners = new WeakMap<Step, string>();
  private logChanged = false;

  tampered(): void {
    this.logChanged = true;
  }

  requested(request: Step): void {
    if (this.signedIn && this.account !== null && this.harness.up && !this.harness.gate)
      this.owners.set(request, this.account);
  }

  heldActionRan(request: Step): void {
    const owner = this.owners.get(request) ?? this.account;
    if (owner !== this.account) this.object("One account's held action ran for another.");
  }

  recorded(record: LogRecord): void {
    const { type } = record;
    if (type === 'MethodSelected') this.method = record.method;
    if (type === 'MethodDropped' || (type === 'SignedOut' && !record.keepsMethod))
      this.method = null;
    if (type === 'Installed') [this.method, this.logChanged] = [null, false];
    if (type === 'SessionNamed') this.account = record.account;
    if (type === 'SignedOut') this.signedIn = false;
    if (type !== 'SignedIn') return;
    if (hasLockScreen(this.method) && record.account !== this.account) {
      this.object(
        `The method "${this.method ?? ''}" was kept for a sign-in that did not name its account.`,
      );
    }
    [this.account, this.signedIn] = [record.account ?? null, true];
  }

  private object(detail: string): void {
    // A cut to the log can undo records that the lock had not yet acted on.
    if (!this.logChanged) this.fail('same-account', detail);
  }
}
