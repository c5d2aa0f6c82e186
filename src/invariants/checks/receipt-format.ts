// Receipts and their keys as docs/audit-format.md specifies them, stated again from that page.
import { ed25519 } from '@noble/curves/ed25519.js';
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { base64urlnopad } from '@scure/base';

export type Fields = Readonly<Record<string, string | number | null | undefined>>;

export interface Receipt {
  readonly header: string;
  readonly payload: string;
  isSignedBy(publicKey: string): boolean;
}

/** Not every test environment has a TextEncoder. */
function utf8(text: string): Uint8Array {
  const units = encodeURIComponent(text).match(/%..|./g) ?? [];
  return Uint8Array.from(units, (unit) =>
    unit.length > 1 ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
  );
}

export function canonical(fields: Fields): string {
  return JSON.stringify(fields, Object.keys(fields).sort()).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function hashOfText(text: string): string {
  return bytesToHex(sha256(utf8(text)));
}

export function hashOfDetails(details: Fields): string {
  return hashOfText(canonical(details));
}

/** Null unless it is three parts in base64url. */
export function readReceipt(text: string): Receipt | null {
  try {
    const [header, payload, signature, extra] = text.split('.').map(base64urlnopad.decode);
    if (!header || !payload || signature?.length !== 64 || extra) return null;
    const signed = utf8(text.slice(0, text.lastIndexOf('.')));
    return {
      header: String.fromCharCode(...header),
      payload: String.fromCharCode(...payload),
      isSignedBy: (key) => ed25519.verify(signature, signed, hexToBytes(key), { zip215: false }),
    };
  } catch {
    return null;
  }
}

export function publicKeyOf(seed: string): string {
  return bytesToHex(ed25519.getPublicKey(hexToBytes(seed)));
}

/** The public key that signs the receipts of a credential with this X25519 key pair. */
export function receiptKeyOf(privateKey: string, publicKey: string): string {
  const info = utf8('applock-kit receipt key');
  const seed = hkdf(sha256, hexToBytes(privateKey), hexToBytes(publicKey), info, 32);
  return publicKeyOf(bytesToHex(seed));
}
