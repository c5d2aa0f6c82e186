import { verify } from 'node:crypto';
import { signedBytes, type HeaderLine, type SignatureLine } from '../../format/export-lines';
import type { Flaw } from '../verdict/verdict';
import { recordRange } from '../words/quantities';
import type { Chain } from './chain';

export function isSignedBy({ publicKey, v }: HeaderLine, ending: SignatureLine): boolean {
  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  const key = { format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } } as const;
  try {
    return verify(null, signedBytes(ending, v), key, Buffer.from(ending.signature, 'hex'));
  } catch {
    // Not a point on the curve.
    return false;
  }
}

/** Whether the chain ends where the signature says. */
export function flawAtEnd({ tip, nextSeq }: Chain, { through }: SignatureLine): Flaw | null {
  if (tip.seq < through.seq) {
    const message = `Signed for, but missing from the end: ${recordRange(nextSeq, through.seq)}.`;
    return { cause: 'missing', seq: nextSeq, message };
  }
  if (tip.seq > through.seq) {
    const message = `The signature does not vouch for ${recordRange(through.seq + 1, tip.seq)}.`;
    return { cause: 'extended', seq: through.seq + 1, message };
  }
  if (tip.hash === through.hash) return null;
  const message = `The chain is not the one signed for: it was rewritten at or before record ${tip.seq}.`;
  return { cause: 'edited', seq: tip.seq, message };
}
