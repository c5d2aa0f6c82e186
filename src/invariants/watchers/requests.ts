import type { Anchor } from '../../application/storage/anchor';
import type { LogRecord } from '../../format/record';
import type { StepUpResult } from '../../index';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import type { Action } from '../story';
import type { Proofs } from './proofs';

/** Follows the host's step-ups and held actions from request to answer. */
export class RequestsWatcher implements Watcher {
  private readonly proofsAtRequest = new Map<Action, number>();
  /** Held actions that are still entitled to run, oldest first. */
  private readonly runnable = new Set<Action>();
  /** Those that a sign-out has ended, unless a cut to the log undoes it before it is acted on. */
  private dropped: Action[] = [];

  constructor(
    private readonly phone: Phone,
    private readonly proofs: Proofs,
  ) {}

  requested(request: Action): void {
    if (request.do === 'hold') this.runnable.add(request);
    else this.proofsAtRequest.set(request, this.proofs.count);
  }

  recorded({ type }: LogRecord): void {
    if (type !== 'SignedOut') return;
    this.dropped = [...this.runnable];
    this.runnable.clear();
  }

  tampered(): void {
    if (!this.phone.up) for (const request of this.dropped) this.runnable.add(request);
  }

  stepUpAnswered(request: Action, { proved }: StepUpResult): void {
    if (proved && this.proofsAtRequest.get(request) === this.proofs.count) {
      this.phone.violate('fresh-step-up', 'A step-up was proved with no new proof.');
    }
  }

  heldActionRan(request: Action): void {
    const { phone } = this;
    const { screen, covered } = phone.snapshot;
    if (screen !== 'app' || covered) phone.violate('held-actions', 'One ran under the cover.');
    if (!this.runnable.delete(request)) {
      phone.violate('held-actions', 'One ran twice, or after a sign-out.');
    }
  }

  settled(anchor: Anchor | null): void {
    const { phone } = this;
    const { screen, covered, stepUpReason } = phone.snapshot;
    const { stepUps, held, alive } = phone.process;
    if (alive && stepUps.size > (stepUpReason === null ? 0 : 1)) {
      phone.violate('fresh-step-up', 'A step-up waits, and nothing on screen asks for it.');
    }
    const due = screen === 'sign-in' || (screen === 'app' && !covered);
    if (anchor && due && held.size > 0) {
      phone.violate('held-actions', `One is still held on the screen "${screen}".`);
    }
  }
}
