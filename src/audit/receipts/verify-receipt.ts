import * as z from 'zod/mini';
import { readSettings } from '../../application/boundary/arguments';
import { challengeHashOf, type Challenge, type ReceiptClaims } from '../../format/receipt';
import { KEY_FORMS, readPublicKey } from '../read/public-key';
import { readReceipt } from './read-receipt';

export interface ReceiptOptions {
  /** The key that was registered for this customer's install: hex from `auditPublicKey()`, or PEM. */
  readonly publicKey: string;
  /** What the server asked to have approved, from its own records and not from the request. */
  readonly challenge: Challenge;
}

export const REFUSALS = {
  malformed: 'This is not a receipt as the lock writes them.',
  'newer-format': 'The receipt is from a later release. Update applock-kit.',
  'bad-signature': 'The receipt was changed, or was not signed with this key.',
  'wrong-challenge': 'The receipt is for another challenge.',
};

/** Nothing that a refused receipt claims is passed on. */
export type ReceiptVerdict =
  | ({ readonly valid: true } & Omit<ReceiptClaims, 'v' | 'iat'>)
  | { readonly valid: false; readonly reason: keyof typeof REFUSALS; readonly message: string };

const EXPECTED = {
  publicKey: KEY_FORMS,
  challenge: 'text that is not empty, or an object of JSON values',
};

/** Resolves for any receipt, however bad. Rejects only if an option is missing, or the key is none. */
export function verifyReceipt(receipt: string, options: ReceiptOptions): Promise<ReceiptVerdict> {
  return new Promise((resolve) => resolve(judge(receipt, options)));
}

function judge(receipt: unknown, options: unknown): ReceiptVerdict {
  const given = readSettings(
    'verifyReceipt',
    options,
    { publicKey: z.string(), challenge: z.unknown() },
    EXPECTED,
  );
  const publicKey = readPublicKey(given.publicKey ?? '');
  const challengeHash = challengeHashOf(given.challenge);
  if (!publicKey) throw new TypeError(`verifyReceipt: publicKey must be ${EXPECTED.publicKey}.`);
  if (given.challenge === undefined)
    throw new TypeError(`verifyReceipt: challenge must be ${EXPECTED.challenge}.`);

  const refuse = (reason: keyof typeof REFUSALS, message = REFUSALS[reason]) =>
    ({ valid: false, reason, message }) as const;
  const read = readReceipt(receipt);
  if (typeof read === 'string') return refuse(read);
  if (!read.isSignedBy(publicKey)) return refuse('bad-signature');
  if (!challengeHash)
    return refuse(
      'wrong-challenge',
      `No receipt is for this challenge: it must be ${EXPECTED.challenge}.`,
    );
  if (read.claims.challengeHash !== challengeHash) return refuse('wrong-challenge');
  const { v, iat, ...claims } = read.claims;
  return { valid: true, ...claims };
}
