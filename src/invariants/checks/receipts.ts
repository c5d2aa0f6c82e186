import { member, type LogRecord, type StepUpResult } from '../../internal';
import { actionOf, type StepUp } from '../scenario';
import { Check } from './check';
import { CredentialTracker, type KeyedCredential, type ProofMethod } from './credential-tracker';
import { canonical, hashOfDetails, hashOfText, readReceipt, type Fields } from './receipt-format';
import { ShownRequestCheck } from './shown-request';

/** The end of a step-up in the log, with the proof that is on record just before it. */
interface Grant {
  readonly end: LogRecord;
  readonly method: ProofMethod;
  readonly credential: KeyedCredential | undefined;
  readonly receiptKey: unknown;
}

/** Writes out the one receipt that fits what happened, and compares the lock's with it. */
export class ReceiptsCheck extends Check {
  readonly invariants = {
    // Header, claims and signature are held against the request, the ports and the log, by code
    // that the lock does not share.
    'true-receipt':
      'A proved challenge earns a receipt, as nothing else does, and every claim in it is true.',
  };

  private readonly credentials = this.harness.find(CredentialTracker);
  private readonly requests = this.harness.find(ShownRequestCheck);
  private previous: LogRecord | null = null;
  private grant: Grant | null = null;

  recorded(record: LogRecord): void {
    const { previous } = this;
    this.previous = record;
    if (record.type !== 'StepUpEnded') return;
    const method = previous?.type === 'PinVerified' ? 'pin' : 'device';
    const credential = this.credentials.inUse(method);
    const grant = {
      end: record,
      method,
      credential,
      receiptKey: member(previous, 'receiptKey'),
    } as const;
    this.grant = record.outcome === 'proved' ? grant : null;
  }

  stepUpAnswered(request: StepUp, { proved, receipt }: StepUpResult): void {
    const challenge = proved ? request.challenge : undefined;
    if ((receipt === undefined) !== (challenge === undefined))
      this.fail('true-receipt', receipt ? 'This step-up earned none.' : 'There is no receipt.');
    if (receipt === undefined || challenge === undefined) return;
    const flaw = this.flawOf(receipt, request, challenge);
    if (flaw) this.fail('true-receipt', `${flaw}.`);
  }

  private flawOf(text: string, request: StepUp, challenge: string): string | null {
    const { grant } = this;
    const receipt = readReceipt(text);
    if (!receipt) return 'It is not a compact JWS';
    if (!grant) return 'The log has no proved step-up for it';
    const { end, method, credential, receiptKey } = grant;
    if (!this.requests.methodsOf(request).includes(method))
      return `The log says ${method}, and no such proof crossed the ports`;
    const { details } = request;
    if (details && !credential?.releases(receiptKey))
      return "The proof's record does not name the key that it released";

    const { logId, publicKey: installKey } = this.credentials.install;
    const key = details ? String(receiptKey) : installKey;
    const header = { alg: 'EdDSA', kid: details ? key : logId, typ: 'applock-receipt+jwt' };
    const claims = {
      ...{ v: 1, logId, seq: end.seq, recordHash: end.hash, method, action: actionOf(request) },
      ...{ at: end.at, iat: Math.floor(end.at / 1_000), challengeHash: hashOfText(challenge) },
      ...(details && { v: 3, detailsHash: hashOfDetails(details), installKey, receiptKey: key }),
    };
    return (
      difference(receipt.payload, claims) ??
      difference(receipt.header, header) ??
      (receipt.isSignedBy(key) ? null : `The signature is not by ${key}`)
    );
  }
}

function difference(text: string, expected: Fields): string | null {
  if (text === canonical(expected)) return null;
  const spelt = (name: string) => canonical({ [name]: expected[name] }).slice(1, -1);
  const fields = text.slice(1, -1).split(',');
  const wrong = Object.keys(expected).find((name) => !fields.includes(spelt(name)));
  return `It should have ${wrong ? spelt(wrong) : 'one spelling and no other field'}, and has ${text}`;
}
