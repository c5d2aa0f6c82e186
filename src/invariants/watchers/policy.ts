import type { LogRecord } from '../../format/record';
import { isWeakPin, type Snapshot } from '../../index';
import { inAscii, isWeak } from '../model/pins';
import type { Owner } from '../rig/owner';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import type { Action } from '../story';

/** Holds methods and PINs against the options that this process was given. */
export class PolicyWatcher implements Watcher {
  constructor(
    private readonly phone: Phone,
    private readonly owner: Owner,
  ) {}

  /** A host that draws its own pad asks `isWeakPin`, which must never pass what is not a PIN. */
  acting(action: Action): void {
    if (action.do !== 'submit' || /^\d{4,8}$/.test(inAscii(action.text))) return;
    if (!isWeakPin(action.text))
      this.phone.violate('policy-met', `"${action.text}" passes as a strong PIN.`);
  }

  recorded(record: LogRecord): void {
    const { allowedMethods, pinLength, weakPins } = this.phone.rules;
    if (record.type === 'MethodSelected' && !allowedMethods.includes(record.method)) {
      this.phone.violate('policy-met', `The method "${record.method}" was saved.`);
    }
    if (record.type !== 'PinRegistered') return;
    const pin = this.owner.savedPin ?? '';
    if (pin.length !== pinLength || (weakPins === 'refuse' && isWeak(pin))) {
      this.phone.violate('policy-met', `The PIN ${pin} was saved.`);
    }
  }

  shown({ screen, method }: Snapshot): void {
    if (screen !== 'app') return;
    const { allowedMethods, pinLength } = this.phone.rules;
    const short = method === 'pin' && (this.owner.savedPin?.length ?? 0) < pinLength;
    if (short || !allowedMethods.some((allowed) => allowed === method)) {
      const under = short ? 'a PIN that is too short' : `the method "${String(method)}"`;
      this.phone.violate('policy-met', `The app showed under ${under}.`);
    }
  }
}
