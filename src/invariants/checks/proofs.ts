import type { Snapshot } from '../../index';
import { isComparison, isPrompt, type PortCall } from '../harness/observer';
import type { Instant } from '../model/rules';
import type { Step } from '../scenario';
import { AbsenceTracker } from './absence-tracker';
import { Check } from './check';

interface Moment {
  readonly at: Instant;
  readonly departures: number;
}

/** Reports each right PIN and passed prompt as `proved`, but none that the app was left during. */
export class ProofCheck extends Check {
  readonly invariants = {
    // By the state of the app at each call.
    'one-prompt': 'The system prompt opens only while the app is active, and one at a time.',
  };

  private readonly absences = this.harness.find(AbsenceTracker);
  private promptOpen = false;
  /** When each submission, and each comparison or prompt, began. */
  private readonly submissions = new Map<Step, Moment>();
  private calls = new WeakMap<PortCall, Moment>();

  launching(): void {
    this.submissions.clear();
    this.calls = new WeakMap();
    this.promptOpen = false;
  }

  shown({ prompting, device }: Snapshot): void {
    // Android stays active under some prompts, so one that was given up on must not bar the next.
    if (!prompting && device.model === 'android') this.promptOpen = false;
  }

  acting(step: Step): void {
    if (step.do === 'losePrompt' && this.harness.snapshot.device.model === 'android')
      this.promptOpen &&= !this.harness.device.prompt;
    if (step.do === 'submit') this.submissions.set(step, this.now());
  }

  finished(step: Step): void {
    this.submissions.delete(step);
  }

  calling(call: PortCall): void {
    const [submittedAt = this.now()] = this.submissions.values();
    if (isComparison(call)) this.calls.set(call, submittedAt);
    if (!isPrompt(call)) return;

    const { appState } = this.harness.device;
    if (this.promptOpen) this.fail('one-prompt', 'A second prompt was opened.');
    if (appState !== 'active') this.fail('one-prompt', `The app was ${appState}.`);
    this.promptOpen = true;
    this.calls.set(call, this.now());
  }

  answered(call: PortCall, answer: unknown): void {
    const began = this.calls.get(call);
    if (!began) return;
    if (!isComparison(call)) this.promptOpen = false;
    if (call.late || (answer !== true && answer !== 'success')) return;
    if (began.departures !== this.absences.departures) return;
    this.harness.emit('proved', isPrompt(call) ? this.harness.now : began.at, call);
  }

  private now(): Moment {
    return { at: this.harness.now, departures: this.absences.departures };
  }
}
