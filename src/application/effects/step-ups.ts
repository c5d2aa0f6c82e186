import { inject, injectable } from 'inversify';
import type { LockEvent } from '../../domain/events';
import type { ProofMethod, StepUpOutcome } from '../../domain/vocabulary';
import { detailsHashOf } from '../../format/details';
import type { Grant } from '../../format/receipt';
import type { StepUpResult } from '../api/app-lock';
import { failure, type IntentResult } from '../api/result';
import type { StepUpArguments } from '../boundary/intent-arguments';
import type { KeyPair } from '../credentials/ciphers';
import { ReceiptKeys } from '../credentials/receipt-keys';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { Pacer } from '../state/pacer';
import { Signals } from '../state/signals';
import { Journal } from '../storage/journal';

type Request = StepUpArguments & { readonly id: number };

interface Waiting {
  readonly request: Request;
  readonly answer: (result: StepUpResult) => void;
  /** The outcome on record, while the app is still covered. */
  outcome?: StepUpOutcome;
  provedBy?: ProofMethod;
  grant?: Grant;
  receipt?: string;
}

/** After these the app shows again, and the host may answer with a screen of its own. */
const RETURNS_TO_APP: readonly StepUpOutcome[] = ['proved', 'cancelled', 'failed'];

/** Answers the host's step-up: "proved" only once the proof is on record and the app uncovered. */
@injectable()
export class StepUps {
  private waiting: Waiting | null = null;
  private begun = 0;

  constructor(
    @inject(Machine) private readonly machine: Machine,
    @inject(Journal) private readonly journal: Journal,
    @inject(Cover) private readonly cover: Cover,
    @inject(ReceiptKeys) private readonly receiptKeys: ReceiptKeys,
    @inject(Pacer) private readonly pacer: Pacer,
    @inject(Signals) signals: Signals,
  ) {
    signals.recorded.listen((event) => this.follow(event));
    signals.halted.listen(() => this.interrupt());
  }

  /** The request that the snapshot shows. */
  get shown(): Request | null {
    const { waiting } = this;
    const onRecord = this.machine.state.ledger.requests.stepUp;
    return waiting && onRecord && !waiting.outcome ? waiting.request : null;
  }

  async begin(request: StepUpArguments, answer: Waiting['answer']): Promise<IntentResult> {
    if (this.waiting) return failure('busy');
    this.waiting = { request: { ...request, id: ++this.begun }, answer };
    const result = await this.machine.execute({
      type: 'StepUp',
      ...request,
      details: request.details && true,
    });
    if (!result.ok) this.waiting = null;
    return result;
  }

  /**
   * Has `report` tell the rules of a proof, with its public receipt key where that is wanted. If the
   * proof grants details, its key signs them.
   */
  withReceiptKey<Result>(
    method: ProofMethod,
    proof: KeyPair | undefined,
    report: (receiptKey?: string) => Promise<Result>,
  ): Promise<Result> {
    const asked = this.shown;
    return this.receiptKeys.withKey(method, proof, async (key) => {
      const result = await report(key?.publicKey);
      if (key && this.waiting?.request === asked) await this.signDetails(this.waiting, key);
      return result;
    });
  }

  async run(): Promise<void> {
    const { outcome, grant, request, receipt } = this.waiting ?? {};
    if (!outcome) return;
    // Only a step-up with no details is signed with the install's key.
    const signer = grant && !request?.details ? await import('../storage/signer') : null;
    if (signer) await this.pacer.rest();
    if (!this.cover.appIsSeen) return;
    const { signingKey } = this.journal.anchor;
    this.finish(
      outcome,
      grant && signer ? signer.signReceipt({ v: 1, ...grant }, signingKey) : receipt,
    );
  }

  private async signDetails(waiting: Waiting, { privateKey, publicKey }: KeyPair): Promise<void> {
    const { grant, request } = waiting;
    if (!grant || !request.details) return;
    const { publicKeyOf, signReceipt } = await import('../storage/signer');
    const detailsHash = detailsHashOf(request.details);
    const installKey = publicKeyOf(this.journal.anchor.signingKey);
    await this.pacer.rest();
    const claims = { v: 3, ...grant, detailsHash, installKey, receiptKey: publicKey } as const;
    waiting.receipt = signReceipt(claims, privateKey);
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
    if (event.outcome === 'proved') waiting.grant = this.grantFor(waiting);
  }

  /** The end of a proved step-up is the last record of its batch, and so the head of the log. */
  private grantFor({ request, provedBy: method }: Waiting): Grant | undefined {
    const { action, challengeHash } = request;
    if (!challengeHash || !method) return undefined;
    const { anchor, writtenAt: at } = this.journal;
    const { logId, head } = anchor;
    const record = { logId, seq: head.seq, recordHash: head.hash, at, iat: Math.floor(at / 1_000) };
    return { ...record, method, action, challengeHash };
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
