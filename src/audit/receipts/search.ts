import type { ReceiptClaims } from '../../format/receipt';
import type { TimelineEntry } from '../timeline/entry';
import type { AuditVerdict } from '../verdict/verdict';
import { receiptKeyPhrase } from '../words/proofs';
import { counted } from '../words/quantities';
import type { UncheckedReceipt } from './read-receipt';

/** At least one of the two. A challenge has several hashes when it could be text or an object. */
export interface Sought {
  readonly receipt?: UncheckedReceipt;
  readonly challengeHashes?: readonly string[];
}

export interface SearchResult {
  readonly found: boolean;
  readonly message: string;
}

/** Looks through a log's entries for the step-up that a receipt or a challenge names. */
export class StepUpSearch {
  private readonly hashes: readonly string[];
  private readonly endings: TimelineEntry[] = [];
  private atReceipt: TimelineEntry | undefined;
  private requests = 0;

  constructor(
    private readonly sought: Sought,
    private readonly verdict: AuditVerdict,
  ) {
    const { receipt, challengeHashes = [] } = sought;
    this.hashes = receipt ? [receipt.claims.challengeHash] : challengeHashes;
  }

  /** Call it once for each entry. Every try at one challenge counts, as a dispute may turn on any. */
  isSought(entry: TimelineEntry): boolean {
    const claims = this.sought.receipt?.claims;
    const isNamed = entry.seq === claims?.seq;
    if (isNamed && this.atReceipt?.hash !== claims.recordHash) this.atReceipt = entry;
    if (!this.hashes.includes(entry.stepUp?.challengeHash ?? '')) return isNamed;
    if (entry.type === 'StepUpRequested') this.requests++;
    if (entry.type === 'StepUpEnded' && entry.outcome === 'let-in') this.endings.push(entry);
    return true;
  }

  result(): SearchResult {
    const { receipt } = this.sought;
    if (receipt) {
      const doubt = this.doubtAbout(receipt);
      const message = confirmation(receipt.claims);
      return doubt
        ? { found: false, message: doubt }
        : { found: true, message: message + this.caveat([this.atReceipt]) };
    }
    if (this.requests === 0)
      return { found: false, message: 'No step-up in these records has that challenge.' };
    const granted = this.endings.map(({ seq }) => seq).join(' and ');
    const outcome = granted ? `granted at record ${granted}` : 'never granted in these records';
    return {
      found: true,
      message: `The challenge was put ${counted(this.requests, 'time')}, and ${outcome}.${this.caveat(this.endings)}`,
    };
  }

  private doubtAbout(receipt: UncheckedReceipt): string | null {
    const { claims } = receipt;
    const { logId, publicKey } = this.verdict;
    if (publicKey === null)
      return 'There is no key here to check the receipt with. Give an export.';
    if (claims.logId !== logId) return `The receipt is from another install, ${claims.logId}.`;
    if (!receipt.isFrom(publicKey))
      return "The receipt was changed, or was not signed with this log's key.";
    if (this.sought.challengeHashes?.includes(claims.challengeHash) === false)
      return 'The receipt is for another challenge.';
    // Until the log names a credential's key, anyone could have made it.
    const subject =
      claims.v === 1
        ? "The receipt is signed with this log's key, but"
        : 'The receipt has details, but cannot be confirmed:';
    if (!this.atReceipt)
      return `${subject}${claims.v === 1 ? '' : ' it'} names record ${claims.seq}, which these files do not hold.`;
    return agrees(claims, this.atReceipt)
      ? null
      : `${subject} record ${claims.seq} is not the one that it names.`;
  }

  private caveat(entries: readonly (TimelineEntry | undefined)[]): string {
    const trusts = entries.map((entry) => entry?.trust);
    if (trusts.includes('not-intact')) return ' But the log is not intact.';
    return trusts.includes('unverifiable')
      ? ' But that came with a backup, and cannot be verified.'
      : '';
  }
}

function confirmation(claims: ReceiptClaims): string {
  const named = `names record ${claims.seq}, which agrees with it`;
  return claims.v === 1
    ? `The receipt is signed with this log's key, and ${named}. It has no details, and that key signs without a proof.`
    : `The receipt has details, is signed with ${receiptKeyPhrase(claims.method, claims.receiptKey)}, and ${named}.`;
}

function agrees(
  claims: ReceiptClaims,
  { hash, at, type, outcome, proof, stepUp, receiptKey }: TimelineEntry,
): boolean {
  const isTheGrant =
    hash === claims.recordHash &&
    at === claims.at &&
    type === 'StepUpEnded' &&
    outcome === 'let-in';
  // A segment can start after the request, and the receipt's signature then speaks for that alone.
  const isTheRequest =
    !stepUp || (stepUp.action === claims.action && stepUp.challengeHash === claims.challengeHash);
  const isTheSigner = claims.v === 3 ? receiptKey === claims.receiptKey : !stepUp?.details;
  return (
    isTheGrant && isTheRequest && isTheSigner && (proof === 'pin') === (claims.method === 'pin')
  );
}
