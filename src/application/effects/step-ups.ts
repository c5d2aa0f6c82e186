import { inject, injectable } from 'inversify';
import type { LockEvent } from '../../domain/events';
import type { StepUpRequest } from '../../domain/rules/host-requests';
import type { StepUpOutcome } from '../../domain/vocabulary';
import { RECEIPT_VERSION, type ReceiptClaims } from '../../format/receipt';
import type { StepUpResult } from '../api/app-lock';
import { failure, type IntentResult } from '../api/result';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { Signals } from '../state/signals';
import { Journal } from '../storage/journal';

interface Waiting {
  readonly reason: string;
  readonly request: StepUpRequest;
  readonly answer: (result: StepUpResult) => void;
  /** The outcome on record, while the app is still covered. */
  outcome?: StepUpOutcome;
  provedBy?: ReceiptClaims['method'];
  claims?: ReceiptClaims;
}

/** After these the app shows again, and the host may answer with a screen of its own. */
const RETURNS_TO_APP: readonly StepUpOutcome[] = ['proved', 'cancelled', 'failed'];

/** Answers the host's step-up: "proved" only once the proof is on record and the app uncovered. */
@injectable()
export class StepUps {
  private waiting: Waiting | null = null;

  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(Journal) private readonly journal: Journal,
    @inject(Cover) private readonly cover: Cover,
    @inject(Signals) signals: Signals,
  ) {
    signals.recorded.listen((event) => this.follow(event));
    signals.halted.listen(() => this.interrupt());
  }

  get reason(): string | null {
    return this.waiting && !this.waiting.outcome ? this.waiting.reason : null;
  }

  async begin(waiting: Waiting): Promise<IntentResult> {
    if (this.waiting) return failure('busy');
    this.waiting = waiting;
    const result = await this.machine.execute({ type: 'StepUp', ...waiting.request });
    if (!result.ok) this.waiting = null;
    return result;
  }

  async run(): Promise<void> {
    const { outcome, claims } = this.waiting ?? {};
    if (!outcome) return;
    const signer = claims && (await import('../storage/signer'));
    if (!this.cover.appIsSeen) return;
    this.finish(outcome, claims && signer?.signReceipt(claims, this.journal.anchor.signingKey));
  }

  private follow(event: LockEvent): void {
    const { waiting } = this;
    if (['AppLeft', 'Locked', 'SignedOut'].includes(event.type)) this.interrupt();
    if (!waiting) return;
    if (event.type === 'PinVerified') waiting.provedBy = 'pin';
    if (event.type === 'DeviceAuthSucceeded') waiting.provedBy = 'device';
    if (event.type !== 'StepUpEnded') return;
    if (!RETURNS_TO_APP.includes(event.outcome)) return this.finish(event.outcome);
    waiting.outcome = event.outcome;
    if (event.outcome === 'proved') waiting.claims = this.claimsFor(waiting);
  }

  /** The end of a proved step-up is the last record of its batch, and so the head of the log. */
  private claimsFor({ request, provedBy: method }: Waiting): ReceiptClaims | undefined {
    const { action, challengeHash } = request;
    if (!challengeHash || !method) return undefined;
    const { anchor, writtenAt: at } = this.journal;
    const { logId, head } = anchor;
    const record = { logId, seq: head.seq, recordHash: head.hash, at, iat: Math.floor(at / 1_000) };
    return { v: RECEIPT_VERSION, ...record, method, action, challengeHash };
  }

  /** A proof does not wait for whoever opens the app next. */
  private interrupt(): void {
    const outcome = this.waiting?.outcome;
    this.finish(!outcome || outcome === 'proved' ? 'interrupted' : outcome);
  }

  private finish(outcome: StepUpOutcome, receipt?: string): void {
    this.waiting?.answer({ proved: outcome === 'proved', outcome, ...(receipt && { receipt }) });
    this.waiting = null;
  }
}
