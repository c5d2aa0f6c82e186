import { createPublicKey } from 'node:crypto';

const HEX = /^[0-9a-f]{64}$/i;
const PEM = /-----BEGIN PUBLIC KEY-----([A-Za-z0-9+/=\s]+)-----END PUBLIC KEY-----/g;

export const KEY_FORMS =
  '64 hexadecimal digits, as auditPublicKey() gives them, or an Ed25519 public key as PEM';

/** The key in lower-case hex, or null if `text` is not exactly one Ed25519 public key. */
export function readPublicKey(text: string): string | null {
  const trimmed = text.trim();
  if (HEX.test(trimmed)) return trimmed.toLowerCase();
  // An environment variable or a cell often holds PEM on one line.
  const [only, another] = trimmed.replace(/\\[rn]/g, '\n').matchAll(PEM);
  if (!only?.[1] || another) return null;
  try {
    const der = Buffer.from(only[1], 'base64');
    const key = createPublicKey({ key: der, format: 'der', type: 'spki' });
    if (key.asymmetricKeyType !== 'ed25519') return null;
    return Buffer.from(key.export({ format: 'jwk' }).x ?? '', 'base64url').toString('hex');
  } catch {
    return null;
  }
}
