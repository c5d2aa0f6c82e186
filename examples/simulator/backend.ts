// The bank's backend. On Node it would call `verifyReceipt`; a receipt is a JWS, so jose does too.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Details, Enrolment } from 'applock-kit';
import { base64url, jwtVerify } from 'jose';

export const challengeFor = (dollars: number, nonce: string) => `pay ${dollars} USD ${nonce}`;

const hashOf = (text: string) => bytesToHex(sha256(utf8ToBytes(text)));

/** Sorted by label, with no white space, and escaped beyond ASCII. */
function canonicalJson(details: Details): string {
  const fields = Object.keys(details)
    .sort()
    .map((label) => `${JSON.stringify(label)}:${JSON.stringify(details[label])}`);
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `{${fields.join()}}`.replace(/[^ -~]/g, escape);
}

async function claimsOf(receipt: string, publicKey: string) {
  const key = { kty: 'OKP', crv: 'Ed25519', x: base64url.encode(hexToBytes(publicKey)) };
  const expected = { algorithms: ['EdDSA'], typ: 'applock-receipt+jwt' };
  return (await jwtVerify(receipt, key, expected).catch(() => null))?.payload;
}

export async function receiptProves(receipt: string, publicKey: string, challenge: string) {
  return (await claimsOf(receipt, publicKey))?.challengeHash === hashOf(challenge);
}

/** One customer's payments, approved only by a credential that they have registered. */
export class Backend {
  private registered: Enrolment | null = null;
  private code: string | null = null;
  private readonly awaited = new Map<string, Details>();

  /** The code goes to the customer's card reader. A text message would reach whoever has the phone. */
  issueCode(): string {
    const [random = 0] = crypto.getRandomValues(new Uint32Array(1));
    this.code = String(random % 1_000_000).padStart(6, '0');
    return this.code;
  }

  /** A session is not enough: whoever holds the open app has one. Each code gets one try. */
  register(enrolment: Enrolment, code: string): boolean {
    const right = code === this.code;
    this.code = null;
    if (right) this.registered = enrolment;
    return right;
  }

  challenge(details: Details): string {
    const challenge = crypto.randomUUID();
    this.awaited.set(challenge, details);
    return challenge;
  }

  async approve(challenge: string, receipt: string) {
    const { registered } = this;
    const details = this.awaited.get(challenge);
    this.awaited.delete(challenge);
    for (const { method, publicKey } of registered?.credentials ?? []) {
      const claims = await claimsOf(receipt, publicKey);
      if (!claims) continue;
      const fits =
        details &&
        claims.v === 3 &&
        claims.method === method &&
        claims.installKey === registered?.publicKey &&
        claims.challengeHash === hashOf(challenge) &&
        claims.detailsHash === hashOf(canonicalJson(details));
      return fits ? 'approved' : 'wrong-payment';
    }
    return 'unknown-credential';
  }
}
