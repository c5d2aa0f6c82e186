import type { IntentResult, LogRecord } from '../../internal';
import { isComparison, isPrompt, type PortCall } from '../harness/observer';
import { delayAfter } from '../model/rules';
import type { Step } from '../scenario';
import { Check } from './check';

/** Counts the comparisons that really reach the hasher, whatever the lock believes it has spent. */
export class AttemptsCheck extends Check {
  readonly invariants = {
    // Calls that reach the hasher or the old PIN are counted across kills and reinstalls.
    'bounded-guesses':
      'No more PINs are compared between proofs of identity than the limit allows.',
    // Each comparison needs an acknowledged `AttemptStarted` of its own.
    'spent-first': 'An attempt is stored before its PIN is compared.',
    // Each `wrong-pin` result needs a comparison that said no.
    'honest-miss': 'Only a comparison that failed is reported as a wrong PIN.',
    // By the time awake between comparisons.
    'delay-served': 'The delay after a miss passes in full before the next comparison.',
  };

  private compared = 0;
  private paidFor = false;
  private unreportedMisses = 0;
  private notBefore = 0;
  private promptPassed = false;

  launching(): void {
    this.paidFor = this.promptPassed = false;
    this.unreportedMisses = 0;
  }

  calling(call: PortCall): void {
    if (isPrompt(call)) this.promptPassed = false;
    if (!isComparison(call)) return;
    const { rules, now } = this.harness;
    if (++this.compared > rules.maxAttempts) {
      const detail = `Comparison ${this.compared} was made, and the limit is ${rules.maxAttempts}.`;
      this.fail('bounded-guesses', detail);
    }
    if (!this.paidFor) this.fail('spent-first', 'No attempt was stored for this comparison.');
    if (now.awake < this.notBefore) {
      this.fail('delay-served', `A PIN was compared ${this.notBefore - now.awake} ms early.`);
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

  finished(_: Step, result: IntentResult): void {
    if (!result.ok && result.reason === 'wrong-pin' && --this.unreportedMisses < 0) {
      this.fail('honest-miss', 'The PIN was called wrong, but no comparison said so.');
    }
  }

  private reset(): void {
    this.compared = this.notBefore = 0;
  }
}
