import { isWeakPin, type Snapshot } from '../../index';
import type { LogRecord } from '../../internal';
import { Owner } from '../harness/owner';
import { inAscii, isWeak } from '../model/pins';
import type { Step } from '../scenario';
import { Check } from './check';

/** Holds methods and PINs against the options that this process was given. */
export class PolicyCheck extends Check {
  readonly invariants = {
    'policy-met': 'No method or PIN that the policy forbids is saved, or lets the app show.',
  };

  private readonly owner = this.harness.find(Owner);

  /** A host that draws its own pad asks `isWeakPin`, which must never pass what is not a PIN. */
  acting(step: Step): void {
    if (step.do !== 'submit' || /^\d{4,8}$/.test(inAscii(step.text))) return;
    if (!isWeakPin(step.text)) this.fail('policy-met', `"${step.text}" passes as a strong PIN.`);
  }

  recorded(record: LogRecord): void {
    const { allowedMethods, pinLength, weakPins } = this.harness.rules;
    if (record.type === 'MethodSelected' && !allowedMethods.includes(record.method)) {
      this.fail('policy-met', `The method "${record.method}" was saved.`);
    }
    if (record.type !== 'PinRegistered') return;
    const pin = this.owner.savedPin ?? '';
    if (pin.length !== pinLength || (weakPins === 'refuse' && isWeak(pin))) {
      this.fail('policy-met', `The PIN ${pin} was saved.`);
    }
  }

  shown({ screen, method }: Snapshot): void {
    if (screen !== 'app') return;
    const { allowedMethods, pinLength } = this.harness.rules;
    const short = method === 'pin' && (this.owner.savedPin?.length ?? 0) < pinLength;
    if (short || !allowedMethods.some((allowed) => allowed === method)) {
      const under = short ? 'a PIN that is too short' : `the method "${String(method)}"`;
      this.fail('policy-met', `The app showed under ${under}.`);
    }
  }
}
