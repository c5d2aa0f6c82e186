import type { LogRecord } from '../../format/record';
import type { IntentResult } from '../../index';
import type { Phone } from '../rig/phone';
import { isComparison, isPrompt, type PortCall, type Watcher } from '../rig/watcher';
import { delayAfter } from '../model/rules';
import type { Action } from '../story';

/** Counts the comparisons that really reach the hasher, whatever the lock believes it has spent. */
export class AttemptsWatcher implements Watcher {
  private compared = 0;
  private paidFor = false;
  private unreportedMisses = 0;
  private notBefore = 0;
  private promptPassed = false;

  constructor(private readonly phone: Phone) {}

  launching(): void {
    this.paidFor = this.promptPassed = false;
    this.unreportedMisses = 0;
  }

  calling(call: PortCall): void {
    if (isPrompt(call)) this.promptPassed = false;
    if (!isComparison(call)) return;
    const { phone } = this;
    const { rules, now } = phone;
    if (++this.compared > rules.maxAttempts) {
      const detail = `Comparison ${this.compared} was made, and the limit is ${rules.maxAttempts}.`;
      phone.violate('bounded-guesses', detail);
    }
    if (!this.paidFor) phone.violate('spent-first', 'No attempt was stored for this comparison.');
    if (now.awake < this.notBefore) {
      phone.violate('delay-served', `A PIN was compared ${this.notBefore - now.awake} ms early.`);
    }
    this.paidFor = false;
    this.notBefore = now.awake + delayAfter(this.compared, rules);
  }

  answered(call: PortCall, answer: unknown): void {
    if (answer === 'success') this.promptPassed = true;
    if (!isComparison(call) || call.late) return;
    if (answer === true) this.reset();
    else this.unreportedMisses++;
  }

  recorded(record: LogRecord): void {
    if (record.type === 'AttemptStarted') this.paidFor = true;
    if (record.type === 'SignedIn') this.reset();
    const toDevice = record.type === 'MethodSelected' && record.method === 'device';
    if (toDevice && this.promptPassed) this.reset();
  }

  finished(_: Action, result: IntentResult): void {
    if (!result.ok && result.reason === 'wrong-pin' && --this.unreportedMisses < 0) {
      this.phone.violate('honest-miss', 'The PIN was called wrong, but no comparison said so.');
    }
  }

  private reset(): void {
    this.compared = this.notBefore = 0;
  }
}
