import { member, type LogRecord, type UploadResult } from '../../internal';
import type { Step } from '../scenario';
import { Check } from './check';

/** Plays the host's server, which knows each record that it has been sent. */
export class UploadsCheck extends Check {
  readonly invariants = {
    // What `send` was given is held against each `LogPruned`, and each upload that succeeds.
    'uploads-complete': 'Once the host uploads, each record is delivered, or its loss is recorded.',
  };

  /** The hash and number of each of this install's records that is stored and not yet delivered. */
  private readonly unsent = new Map<unknown, number>();
  /** The last record that each upload under way has to deliver. */
  private readonly owed = new Map<Step, number>();
  private lastSeq = 0;
  private uploads = false;
  private logChanged = false;

  tampered(): void {
    this.logChanged = true;
  }

  acting(step: Step): void {
    // A lock that is down may have left records that the keychain does not vouch for yet.
    if (step.do === 'upload') this.owed.set(step, this.harness.up ? this.lastSeq : 0);
  }

  delivered(text: string): void {
    for (const line of text.trim().split('\n'))
      this.unsent.delete(member(JSON.parse(line), 'hash'));
  }

  uploaded(step: Step, result: UploadResult): void {
    const through = this.owed.get(step);
    if (!this.owed.delete(step)) return;
    this.uploads ||= result.ok || result.reason === 'send-failed';
    if (result.ok) this.demandSent(through ?? 0, 'The upload succeeded');
  }

  recorded(record: LogRecord): void {
    if (record.type === 'Installed') {
      this.unsent.clear();
      this.owed.clear();
      this.uploads = this.logChanged = false;
    }
    this.unsent.set(record.hash, (this.lastSeq = record.seq));
    if (record.type !== 'LogPruned') return;
    const { throughSeq, unsentFrom = Infinity } = record;
    if (this.uploads) this.demandSent(Math.min(throughSeq, unsentFrom - 1), 'The log was pruned');
    for (const [hash, seq] of this.unsent) if (seq <= throughSeq) this.unsent.delete(hash);
  }

  private demandSent(through: number, what: string): void {
    const [first = Infinity] = this.unsent.values();
    if (first <= through && !this.logChanged)
      this.fail('uploads-complete', `${what}, and the server does not have record ${first}.`);
  }
}
