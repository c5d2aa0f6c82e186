import { createPublicKey } from 'node:crypto';
import * as z from 'zod/mini';
import { parseJson } from '../../format/canonical';

const HEX = /^[0-9a-f]{64}$/i;
const PEM = /-----BEGIN PUBLIC KEY-----([A-Za-z0-9+/=\s]+)-----END PUBLIC KEY-----/g;
const QUOTED = /^["'`\u2018\u201c](.*)["'`\u2019\u201d]$/s;

/** One with `d` is a private key, which has no business here. */
const jwk = z.object({
  kty: z.literal('OKP'),
  crv: z.literal('Ed25519'),
  x: z.string().check(z.regex(/^[\w-]{43}=?$/)),
  d: z.optional(z.never()),
});
const jwkOrSetOfOne = z.union([jwk, z.object({ keys: z.tuple([jwk]) })]);

export const KEY_FORMS =
  '64 hexadecimal digits, as auditPublicKey() gives them, or an Ed25519 public key as PEM or JWK';

/** The key in lower-case hex, or null if `text` is not exactly one Ed25519 public key. */
export function readPublicKey(text: string): string | null {
  const key = unquoted(text.trim());
  if (HEX.test(key)) return key.toLowerCase();
  return fromJwk(key) ?? fromPem(key);
}

function unquoted(text: string): string {
  const value = text.startsWith('"') ? parseJson(text) : undefined;
  return (typeof value === 'string' ? value : text.replace(QUOTED, '$1')).trim();
}

function fromJwk(text: string): string | null {
  const { data } = z.safeParse(jwkOrSetOfOne, parseJson(text));
  return data ? hexOf('keys' in data ? data.keys[0] : data) : null;
}

function fromPem(text: string): string | null {
  // An environment variable or a cell often holds PEM on one line.
  const [only, another] = text.replace(/\\[rn]/g, '\n').matchAll(PEM);
  if (!only?.[1] || another) return null;
  try {
    const der = Buffer.from(only[1], 'base64');
    const key = createPublicKey({ key: der, format: 'der', type: 'spki' });
    return key.asymmetricKeyType === 'ed25519' ? hexOf(key.export({ format: 'jwk' })) : null;
  } catch {
    return null;
  }
}

function hexOf({ x = '' }: { x?: string }): string {
  return Buffer.from(x, 'base64url').toString('hex');
}
