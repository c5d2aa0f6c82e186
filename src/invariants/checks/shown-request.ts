import type { StepUpResult } from '../../index';
import { isComparison, isPrompt, type PortCall } from '../harness/observer';
import type { Step, StepUp } from '../scenario';
import { Check } from './check';
import type { ProofMethod } from './credential-tracker';

/** What was on the screen: a step-up, some other pad, or nothing to prove. */
type Seen = StepUp | 'another pad' | 'nothing';

/** Knows which step-up each proof was given for, by the snapshot at that moment. */
export class ShownRequestCheck extends Check {
  readonly invariants = {
    // By the snapshot at each PIN and prompt, with requests swapped under a slow log.
    'shown-request': 'A proof serves only the step-up that was on the screen when it was given.',
    // Each prompt is held against the snapshot at each `authenticate()`.
    'details-accepted': 'No prompt opens over details until a tap has accepted those details.',
    // By the KDF's and the protected item's real answers, with `verify` and the prompt forged.
    'details-proved': 'Details are granted only on a real proof, never on a forged yes.',
  };

  private readonly submissions = new Map<Step, Seen>();
  private readonly accepted = new Set<StepUp | undefined>();
  private readonly givenFor = new WeakMap<PortCall, StepUp>();
  private readonly proofs = new Map<StepUp, readonly PortCall[]>();

  launching(): void {
    this.submissions.clear();
  }

  acting(step: Step): void {
    const { stepUpShown, snapshot } = this.harness;
    if (step.do === 'call' && step.intent === 'authenticate') this.accepted.add(stepUpShown);
    if (step.do === 'submit')
      this.submissions.set(step, stepUpShown ?? (snapshot.pinPad ? 'another pad' : 'nothing'));
  }

  finished(step: Step): void {
    this.submissions.delete(step);
  }

  calling(call: PortCall): void {
    const prompts = isPrompt(call);
    const request = (prompts || isComparison(call)) && this.harness.stepUpShown;
    if (!request) return;
    if (prompts && request.details && !this.accepted.has(request))
      this.fail('details-accepted', 'A prompt opened with no tap on these details.');
    // A script need not wait for its own step-up, unless there are details to be seen.
    const fits = (seen: Seen) => seen === request || (seen === 'nothing' && !request.details);
    if (prompts || [...this.submissions.values()].some(fits)) this.givenFor.set(call, request);
  }

  proved(_: unknown, call: PortCall): void {
    const request = this.givenFor.get(call);
    if (request) this.proofs.set(request, [...this.proofsOf(request), call]);
  }

  stepUpAnswered(request: StepUp, { proved }: StepUpResult): void {
    if (!proved) return;
    const proofs = this.proofsOf(request);
    if (proofs.length === 0) this.fail('shown-request', 'Its proof was given for something else.');
    if (request.details && proofs.every(({ forged }) => forged))
      this.fail('details-proved', 'The only proof was forged.');
  }

  /** Both, if a prompt that was left for the backup PIN was passed as well. */
  methodsOf(request: StepUp): ProofMethod[] {
    return this.proofsOf(request).map((call) => (isPrompt(call) ? 'device' : 'pin'));
  }

  private proofsOf(request: StepUp): readonly PortCall[] {
    return this.proofs.get(request) ?? [];
  }
}
