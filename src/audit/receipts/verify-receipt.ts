import type { Credential } from '../../domain/credentials';
import { detailsHashOf } from '../../format/details';
import { challengeHashOf, type Grant } from '../../format/receipt';
import { readReceipt } from './read-receipt';
import { EXPECTED, readReceiptOptions, type Demands, type ReceiptOptions } from './receipt-options';

export const REFUSALS = {
  malformed: 'This is not a receipt as the lock writes them.',
  'newer-format': 'The receipt is from a later release. Update applock-kit.',
  'bad-signature': 'The receipt was changed, or was not signed with this key.',
  'wrong-kind': 'The receipt has no details, and no proof was needed to sign it.',
  'unknown-credential': 'The receipt was signed by a credential that is not registered.',
  'wrong-challenge': 'The receipt is for another challenge.',
  'wrong-details': 'The receipt is for other details.',
};

interface Accepted extends Omit<Grant, 'iat'> {
  readonly valid: true;
  readonly detailsHash?: string;
  /** With details: the one of `credentials` that signed. */
  readonly credential?: Credential;
}

/** Nothing that a refused receipt claims is passed on. */
export type ReceiptVerdict =
  | Accepted
  | { readonly valid: false; readonly reason: keyof typeof REFUSALS; readonly message: string };

/** Resolves for any receipt, however bad. Rejects only if an option is missing or of the wrong form. */
export function verifyReceipt(receipt: string, options: ReceiptOptions): Promise<ReceiptVerdict> {
  return new Promise((resolve) => resolve(judge(receipt, readReceiptOptions(options))));
}

const refuse = (reason: keyof typeof REFUSALS, message = REFUSALS[reason]) =>
  ({ valid: false, reason, message }) as const;

function judge(receipt: unknown, { publicKey, challenge, payment }: Demands): ReceiptVerdict {
  const read = readReceipt(receipt);
  if (typeof read === 'string') return refuse(read);
  if (!read.isFrom(publicKey)) return refuse('bad-signature');
  const { claims } = read;
  const { logId, seq, recordHash, method, action, at, challengeHash } = claims;
  const accepted = {
    valid: true,
    logId,
    seq,
    recordHash,
    method,
    action,
    at,
    challengeHash,
  } as const;
  const wrongChallenge = checkChallenge(challengeHash, challenge);
  if (claims.v === 1) return payment ? refuse('wrong-kind') : (wrongChallenge ?? accepted);

  if (!payment)
    return refuse(
      'wrong-kind',
      'The receipt has details. Give details and credentials to verify it.',
    );
  const { receiptKey, detailsHash } = claims;
  const credential = payment.credentials.find(
    (each) => each.publicKey === receiptKey && each.method === method,
  );
  if (!credential) return refuse('unknown-credential');
  if (wrongChallenge) return wrongChallenge;
  if (detailsHash !== detailsHashOf(payment.details)) return refuse('wrong-details');
  return { ...accepted, detailsHash, credential };
}

function checkChallenge(signedHash: string, challenge: unknown) {
  const hash = challengeHashOf(challenge);
  if (hash) return hash === signedHash ? null : refuse('wrong-challenge');
  return refuse(
    'wrong-challenge',
    `No receipt is for this challenge: it must be ${EXPECTED.challenge}.`,
  );
}
