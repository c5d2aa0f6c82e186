import type { Observer } from '../harness/observer';
import { Check } from './check';

/** Every scenario ends with the command `regain`, in which the owner tries to get back in. */
export class WayBackCheck extends Check implements Observer {
  readonly invariants = {
    'way-back': 'Once faults stop, the owner can get back in.',
  };

  stuck(detail: string): void {
    this.fail('way-back', detail);
  }
}
