import { ed25519 } from '@noble/curves/ed25519.js';
import * as z from 'zod/mini';
import { PROOF_METHODS } from '../../domain/vocabulary';
import { canonicalJson, member, parseJson } from '../../format/canonical';
import { actionSlug, count, hash, hex } from '../../format/event-schema';
import {
  RECEIPT_TYPE,
  RECEIPT_VERSIONS,
  receiptHeader,
  type ReceiptClaims,
} from '../../format/receipt';

/** The lock's are 650 to 1,100 characters. */
const LONGEST = 4_096;
const SIGNATURE_BYTES = 64;

const grant = {
  logId: hex(16),
  seq: count,
  recordHash: hash,
  method: z.enum(PROOF_METHODS),
  action: z.nullable(actionSlug()),
  at: z.int(),
  iat: z.int(),
  challengeHash: hash,
};

const claimsSchema: z.ZodMiniType<ReceiptClaims> = z.union([
  z.strictObject({ v: z.literal(1), ...grant }),
  z.strictObject({
    v: z.literal(3),
    ...grant,
    detailsHash: hash,
    installKey: hash,
    receiptKey: hash,
  }),
]);

/** Well formed, and not yet known to be signed by anyone. */
export interface UncheckedReceipt {
  readonly claims: ReceiptClaims;
  /**
   * Whether it is unchanged, and from the install with this key. Of a receipt with details that is only
   * its signer's word, which is worth nothing until its `receiptKey` is known to be that install's.
   */
  isFrom(installKey: string): boolean;
}

/** A receipt has one spelling, so that no second text can pass for a second approval. */
export function readReceipt(receipt: unknown): UncheckedReceipt | 'malformed' | 'newer-format' {
  if (typeof receipt !== 'string' || receipt.length > LONGEST) return 'malformed';
  const [header, payload, signature, ...extra] = receipt.split('.').map(decodeExactly);
  if (!header || !payload || signature?.length !== SIGNATURE_BYTES || extra.length > 0)
    return 'malformed';
  const [headerText, payloadText] = [header.toString('latin1'), payload.toString('latin1')];
  const value = parseJson(payloadText);
  const claims = z.safeParse(claimsSchema, value).data;
  if (!claims) {
    const v = member(value, 'v');
    const isOurs = member(parseJson(headerText), 'typ') === RECEIPT_TYPE;
    const isUnknown = typeof v === 'number' && v > 1 && !RECEIPT_VERSIONS.includes(v);
    return isOurs && isUnknown ? 'newer-format' : 'malformed';
  }
  const exact =
    payloadText === canonicalJson(claims) &&
    headerText === canonicalJson(receiptHeader(claims)) &&
    claims.iat === Math.floor(claims.at / 1_000);
  if (!exact) return 'malformed';

  const signed = Buffer.from(receipt.slice(0, receipt.lastIndexOf('.')), 'latin1');
  // RFC 8032's strict rules, which also refuse the keys of small order that anyone can sign for.
  const isSignedBy = (publicKey: string) =>
    ed25519.verify(signature, signed, Buffer.from(publicKey, 'hex'), { zip215: false });
  return {
    claims,
    isFrom: (installKey) =>
      claims.v === 1
        ? isSignedBy(installKey)
        : claims.installKey === installKey && isSignedBy(claims.receiptKey),
  };
}

/** Node's decoder forgives padding, stray characters and spare bits, which a round trip shows up. */
function decodeExactly(part: string): Buffer | null {
  const bytes = Buffer.from(part, 'base64url');
  return bytes.toString('base64url') === part ? bytes : null;
}
