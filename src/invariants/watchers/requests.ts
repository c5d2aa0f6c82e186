import type { Anchor } from '../../application/storage/anchor';
import type { LogRecord } from '../../format/record';
import type { StepUpResult } from '../../index';
import type { Phone } from '../rig/phone';
import type { Watcher } from '../rig/watcher';
import type { Action } from '../story';
import type { Proofs } from './proofs';
import type { Whereabouts } from './whereabouts';

/** Follows the host's step-ups and held actions from request to answer. */
export class RequestsWatcher implements Watcher {
  private readonly proofsAtRequest = new Map<Action, number>();
  /** Held actions that are still entitled to run, oldest first. */
  private readonly runnable = new Set<Action>();
  /** Those that a sign-out has ended, unless a cut to the log undoes it before it is acted on. */
  private dropped: Action[] = [];
  /** Those that may still outlast a sign-in. */
  private readonly carried = new Set<Action>();

  constructor(
    private readonly phone: Phone,
    private readonly proofs: Proofs,
    private readonly whereabouts: Whereabouts,
  ) {}

  requested(request: Action): void {
    if (request.do === 'hold') this.runnable.add(request);
    else this.proofsAtRequest.set(request, this.proofs.count);
    if (request.do === 'hold' && request.acrossSignIn) this.carried.add(request);
  }

  recorded({ type }: LogRecord): void {
    if (type === 'SignedIn') this.carried.clear();
    if (type !== 'SignedOut') return;
    this.dropped = [...this.runnable].filter((request) => !this.carried.has(request));
    for (const request of this.dropped) this.runnable.delete(request);
  }

  tampered(): void {
    if (!this.phone.up) for (const request of this.dropped) this.runnable.add(request);
  }

  stepUpAnswered(request: Action, { proved, outcome, receipt }: StepUpResult): void {
    const { phone } = this;
    const { screen, covered } = phone.snapshot;
    // A step-up that was cancelled or failed is also answered when the app locks or is left.
    const early = proved || (screen === 'app' && (outcome === 'cancelled' || outcome === 'failed'));
    if (early && covered)
      phone.violate('fresh-step-up', `"${outcome}" was answered under the cover.`);
    if (proved && this.whereabouts.doubted) phone.violate('false-active', 'A step-up was proved.');
    const challenged = request.do === 'stepUp' && request.challenge !== undefined;
    if ((receipt !== undefined) !== (proved && challenged)) {
      phone.violate(
        'fresh-step-up',
        'A receipt goes with a proved challenge, and with nothing else.',
      );
    }
    if (proved && this.proofsAtRequest.get(request) === this.proofs.count) {
      this.phone.violate('fresh-step-up', 'A step-up was proved with no new proof.');
    }
  }

  heldActionRan(request: Action): void {
    const { phone } = this;
    const { screen, covered } = phone.snapshot;
    if (screen !== 'app' || covered) phone.violate('held-actions', 'One ran under the cover.');
    if (this.whereabouts.doubted) phone.violate('false-active', 'A held action ran.');
    if (!this.runnable.delete(request)) {
      phone.violate('held-actions', 'One ran twice, or after a sign-out.');
    }
  }

  settled(anchor: Anchor | null): void {
    const { phone } = this;
    const { screen, covered, stepUpReason } = phone.snapshot;
    const { stepUps, held, alive } = phone.process;
    const appIsSeen = screen === 'app' && !covered && !this.whereabouts.mayBeDoubted;
    const mayWait =
      stepUpReason !== null || (anchor?.ledger.session.status === 'open' && !appIsSeen);
    if (alive && stepUps.size > (mayWait ? 1 : 0)) {
      phone.violate('fresh-step-up', 'A step-up waits, and nothing on screen asks for it.');
    }
    const waitsForSignIn = (request: Action) => request.do === 'hold' && request.acrossSignIn;
    const overdue = appIsSeen
      ? held.size > 0
      : screen === 'sign-in' && ![...held].every(waitsForSignIn);
    if (anchor && overdue) {
      phone.violate('held-actions', `One is still held on the screen "${screen}".`);
    }
  }
}
