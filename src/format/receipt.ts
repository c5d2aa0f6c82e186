import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { canonicalJson } from './canonical';
import { utf8Bytes } from './utf8';

export const RECEIPT_TYPE = 'applock-receipt+jwt';
export const RECEIPT_VERSION = 1;

/** What is to be approved: text, or an object of JSON values. */
export type Challenge = string | object;

/** The payload of a receipt, which is a compact JWS signed with the install's key. */
export interface ReceiptClaims {
  readonly v: typeof RECEIPT_VERSION;
  readonly logId: string;
  /** The `StepUpEnded` record. */
  readonly seq: number;
  readonly recordHash: string;
  readonly method: 'pin' | 'device';
  readonly action: string | null;
  /** The record's time by the phone's clock, in milliseconds and, for JOSE, in seconds. */
  readonly at: number;
  readonly iat: number;
  readonly challengeHash: string;
}

export function receiptHeader(logId: string) {
  return { alg: 'EdDSA', kid: logId, typ: RECEIPT_TYPE } as const;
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
  if (depth === 0 || Object.prototype.toString.call(value) !== '[object Object]') return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return Object.values(value as object).every((each) => isJson(each, depth - 1));
}
