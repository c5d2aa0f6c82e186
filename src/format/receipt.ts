import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ProofMethod } from '../domain/vocabulary';
import { canonicalJson } from './canonical';
import { isPlainObject } from './plain-object';
import { utf8Bytes } from './utf8';

export const RECEIPT_TYPE = 'applock-receipt+jwt';
/** A receipt's version is the stored format that brought it in, so there is no 2. */
export const RECEIPT_VERSIONS: readonly number[] = [1, 3];

/** What is to be approved: text, or an object of JSON values. */
export type Challenge = string | object;

/** What every receipt says. A receipt is a compact JWS, with this in its payload. */
export interface Grant {
  readonly logId: string;
  /** The `StepUpEnded` record. */
  readonly seq: number;
  readonly recordHash: string;
  readonly method: ProofMethod;
  readonly action: string | null;
  /** The record's time by the phone's clock, in milliseconds and, for JOSE, in seconds. */
  readonly at: number;
  readonly iat: number;
  readonly challengeHash: string;
}

/** What a step-up with details adds. */
export interface DetailsClaims {
  readonly detailsHash: string;
  /** The key that signs the install's log. */
  readonly installKey: string;
  /** The credential's key, which signs this receipt. */
  readonly receiptKey: string;
}

/** Version 1 is signed with the install's key, and version 3 with a credential's. */
export type ReceiptClaims = Grant & ({ readonly v: 1 } | ({ readonly v: 3 } & DetailsClaims));

export function receiptHeader(claims: ReceiptClaims) {
  const kid = claims.v === 1 ? claims.logId : claims.receiptKey;
  return { alg: 'EdDSA', kid, typ: RECEIPT_TYPE } as const;
}

const DEEPEST = 16;

/** SHA-256 of the text in UTF-8, or of the object's canonical JSON. Null if it is no challenge. */
export function challengeHashOf(challenge: unknown): string | null {
  const text = isJsonObject(challenge, DEEPEST) ? canonicalJson(challenge) : challenge;
  if (typeof text !== 'string' || text === '') return null;
  try {
    return bytesToHex(sha256(utf8Bytes(text)));
  } catch {
    return null;
  }
}

// JSON would turn a NaN, a Date or a Map into something else, and the wrong thing would be signed.
function isJson(value: unknown, depth: number): boolean {
  if (Array.isArray(value))
    return depth > 0 && Array.from(value).every((each) => isJson(each, depth - 1));
  const plain = value === null || typeof value === 'string' || typeof value === 'boolean';
  return plain || Number.isFinite(value) || isJsonObject(value, depth);
}

function isJsonObject(value: unknown, depth: number): boolean {
  return (
    depth > 0 &&
    isPlainObject(value) &&
    Object.values(value).every((each) => isJson(each, depth - 1))
  );
}
