import * as z from 'zod/mini';
import { readSettings } from '../../application/boundary/arguments';
import type { Credential } from '../../domain/credentials';
import { PROOF_METHODS } from '../../domain/vocabulary';
import type { Details } from '../../format/details';
import { isPlainObject } from '../../format/plain-object';
import type { Challenge } from '../../format/receipt';
import { KEY_FORMS, readPublicKey } from '../read/public-key';

export interface ReceiptOptions {
  /** The key that was registered for this customer's install: hex from `auditPublicKey()`, or PEM. */
  readonly publicKey: string;
  /** What the server asked to have approved, from its own records and not from the request. */
  readonly challenge: Challenge;
  /** What the lock had to show, from the server's own records. Give it with `credentials`. */
  readonly details?: Details;
  /** The credentials of `enrolment()`, as the server registered them. */
  readonly credentials?: readonly Credential[];
}

export const EXPECTED = {
  publicKey: KEY_FORMS,
  challenge: 'text that is not empty, or an object of JSON values',
  details: 'an object with a text for each label, given together with credentials',
  credentials: 'the list of { method, publicKey } from enrolment(), given together with details',
};

export interface Demands {
  readonly publicKey: string;
  readonly challenge: unknown;
  /** Null where a receipt with no details is wanted. */
  readonly payment: {
    readonly details: Details;
    readonly credentials: readonly Credential[];
  } | null;
}

export function readReceiptOptions(options: unknown): Demands {
  const {
    publicKey = '',
    challenge,
    details,
    credentials,
  } = readSettings(
    'verifyReceipt',
    options,
    {
      publicKey: z.string(),
      challenge: z.unknown(),
      details: z.custom<Details>(isTextByLabel),
      credentials: z.array(z.object({ method: z.enum(PROOF_METHODS), publicKey: z.string() })),
    },
    EXPECTED,
  );
  const plain = {
    publicKey: readPublicKey(publicKey) ?? refuse('publicKey'),
    challenge: challenge === undefined ? refuse('challenge') : challenge,
  };
  // Naming either is enough: a look-up that missed must not let the weaker receipt through.
  if (!['details', 'credentials'].some((name) => name in Object(options)))
    return { ...plain, payment: null };
  const payment = {
    details: details ?? refuse('details'),
    credentials: (credentials ?? refuse('credentials')).map((each) => ({
      method: each.method,
      publicKey: readPublicKey(each.publicKey) ?? refuse('credentials'),
    })),
  };
  return { ...plain, payment };
}

function isTextByLabel(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).every((each) => typeof each === 'string');
}

function refuse(option: keyof typeof EXPECTED): never {
  throw new TypeError(`verifyReceipt: ${option} must be ${EXPECTED[option]}.`);
}
