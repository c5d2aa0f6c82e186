import type { StepUpResult } from '../../index';
import { isPrompt, type PortCall } from '../harness/observer';
import type { Step } from '../scenario';
import { AbsenceTracker } from './absence-tracker';
import { Check } from './check';

/** iOS can report `active` while the app is still hidden. */
export class FalseActiveCheck extends Check {
  readonly invariants = {
    // Each is held against the lifecycle as the phone reported it.
    'false-active': 'A false `active` starts no prompt, runs no held action and proves no step-up.',
  };

  private readonly absences = this.harness.find(AbsenceTracker);

  calling(call: PortCall): void {
    if (isPrompt(call)) this.forbid('A prompt was opened.');
  }

  stepUpAnswered(_: Step, { proved }: StepUpResult): void {
    if (proved) this.forbid('A step-up was proved.');
  }

  heldActionRan(): void {
    this.forbid('A held action ran.');
  }

  private forbid(detail: string): void {
    if (this.absences.doubted) this.fail('false-active', detail);
  }
}
