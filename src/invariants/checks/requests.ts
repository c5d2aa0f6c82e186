import type { Anchor, LogRecord, StepUpResult } from '../../internal';
import type { Step } from '../scenario';
import { AbsenceTracker } from './absence-tracker';
import { Check } from './check';

/** Follows the host's step-ups and held actions from request to answer. */
export class RequestsCheck extends Check {
  readonly invariants = {
    // Proofs are counted at the request and at the answer.
    'fresh-step-up': 'A step-up is always answered, and is proved only by a proof given after it.',
    // By the snapshot at the moment that it runs.
    'held-actions': 'A held action runs once, in the uncovered app, and never after a sign-out.',
  };

  private readonly absences = this.harness.find(AbsenceTracker);
  /** Step-ups that were asked for after the last proof. */
  private readonly unproved = new Set<Step>();
  /** Held actions that are still entitled to run, oldest first. */
  private readonly runnable = new Set<Step>();
  /** Those that a sign-out has ended, unless a cut to the log undoes it before it is acted on. */
  private dropped: Step[] = [];
  /** Those that may still outlast a sign-in. */
  private readonly carried = new Set<Step>();

  requested(request: Step): void {
    if (request.do === 'hold') this.runnable.add(request);
    else this.unproved.add(request);
    if (request.do === 'hold' && request.acrossSignIn) this.carried.add(request);
  }

  proved(): void {
    this.unproved.clear();
  }

  recorded({ type }: LogRecord): void {
    if (type === 'SignedIn') this.carried.clear();
    if (type !== 'SignedOut') return;
    this.dropped = [...this.runnable].filter((request) => !this.carried.has(request));
    for (const request of this.dropped) this.runnable.delete(request);
  }

  tampered(): void {
    if (!this.harness.up) for (const request of this.dropped) this.runnable.add(request);
  }

  stepUpAnswered(request: Step, { proved, outcome }: StepUpResult): void {
    const { screen, covered } = this.harness.snapshot;
    // A step-up that was cancelled or failed is also answered when the app locks or is left.
    const early = proved || (screen === 'app' && (outcome === 'cancelled' || outcome === 'failed'));
    if (early && covered) this.fail('fresh-step-up', `"${outcome}" was answered under the cover.`);
    if (proved && this.unproved.has(request)) {
      this.fail('fresh-step-up', 'A step-up was proved with no new proof.');
    }
  }

  heldActionRan(request: Step): void {
    const { screen, covered } = this.harness.snapshot;
    if (screen !== 'app' || covered) this.fail('held-actions', 'One ran under the cover.');
    if (!this.runnable.delete(request)) {
      this.fail('held-actions', 'One ran twice, or after a sign-out.');
    }
  }

  settled(anchor: Anchor | null): void {
    const { screen, covered, stepUpReason } = this.harness.snapshot;
    const { stepUps, held, alive } = this.harness.process;
    const appIsSeen = screen === 'app' && !covered && !this.absences.mayBeDoubted;
    const mayWait =
      stepUpReason !== null || (anchor?.ledger.session.status === 'open' && !appIsSeen);
    if (alive && stepUps.size > (mayWait ? 1 : 0)) {
      this.fail('fresh-step-up', 'A step-up waits, and nothing on screen asks for it.');
    }
    const waitsForSignIn = (request: Step) => request.do === 'hold' && request.acrossSignIn;
    const overdue = appIsSeen
      ? held.size > 0
      : screen === 'sign-in' && ![...held].every(waitsForSignIn);
    if (anchor && overdue) {
      this.fail('held-actions', `One is still held on the screen "${screen}".`);
    }
  }
}
