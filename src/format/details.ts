import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { asciiBytes, canonicalJson } from './canonical';
import { isPlainObject } from './plain-object';

/** What the lock shows before a proof, and signs: a label for each text, such as `Amount`. */
export type Details = Readonly<Record<string, string>>;

const MOST_DETAILS = 8;
const LONGEST = { label: 40, value: 140 };

// Ranges and not \p{…}, so that a phone and a server agree whatever Unicode their engines know.

/** Code points that draw nothing, break the line, change the direction, or have no agreed look. */
const UNSEEN: readonly (readonly [first: number, last: number])[] = [
  [0x00, 0x1f],
  [0x7f, 0x9f],
  [0xad, 0xad],
  [0x34f, 0x34f],
  [0x600, 0x605],
  [0x61c, 0x61c],
  [0x6dd, 0x6dd],
  [0x70f, 0x70f],
  [0x890, 0x891],
  [0x8e2, 0x8e2],
  [0x115f, 0x1160],
  [0x17b4, 0x17b5],
  [0x180b, 0x180f],
  [0x200b, 0x200f],
  [0x2028, 0x202e],
  [0x2060, 0x206f],
  [0x2800, 0x2800],
  [0x3164, 0x3164],
  [0xd800, 0xf8ff],
  [0xfdd0, 0xfdef],
  [0xfe00, 0xfe0f],
  [0xfeff, 0xfeff],
  [0xffa0, 0xffa0],
  [0xfff0, 0xffff],
  [0x110bd, 0x110bd],
  [0x110cd, 0x110cd],
  [0x13430, 0x1343f],
  [0x1bca0, 0x1bca3],
  [0x1d159, 0x1d159],
  [0x1d173, 0x1d17a],
  [0xe0000, 0x10ffff],
];

/** Spaces can push text out of sight. */
const PADDING = /^\s|\s\s|\s$/;
/** Five marks on one letter, in the scripts whose marks pile up over the next line. */
const PILED_MARKS =
  // eslint-disable-next-line no-misleading-character-class -- Each mark is meant to match alone.
  /[\u0300-\u036f\u0483-\u0489\u0591-\u05c7\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u08ca-\u08ff\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u0eb1\u0eb4-\u0ebc\u0ec8-\u0ece\u0f71-\u0fbc\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\u2de0-\u2dff\u3099\u309a\ua66f-\ua67d\ufe20-\ufe2f]{5}/;

/** Why the lock would not show these, or null if it would. It never quotes them. */
export function detailsProblem(details: unknown): string | null {
  const entries = isPlainObject(details) ? Object.entries(details) : [];
  if (entries.length === 0 || entries.length > MOST_DETAILS)
    return `details must be a plain object of 1 to ${MOST_DETAILS} labels, each with its text`;
  for (const [index, [label, value]] of entries.entries()) {
    const problem = textProblem('label', label) ?? textProblem('value', value);
    if (problem) return `details cannot be shown: in entry ${index + 1}, the ${problem}`;
  }
  return null;
}

function textProblem(part: keyof typeof LONGEST, text: unknown): string | null {
  const points =
    typeof text === 'string' ? Array.from(text, (each) => each.codePointAt(0) ?? 0) : [];
  if (typeof text !== 'string' || points.length === 0 || points.length > LONGEST[part])
    return `${part} must be text of 1 to ${LONGEST[part]} characters`;
  const unseen = points.find((point) => UNSEEN.some(([from, to]) => from <= point && point <= to));
  if (unseen !== undefined) {
    const name = `U+${unseen.toString(16).toUpperCase().padStart(4, '0')}`;
    return `${part} holds ${name}, which could hide or reorder text`;
  }
  if (PADDING.test(text)) return `${part} starts or ends with a space, or has two in a row`;
  return PILED_MARKS.test(text) ? `${part} piles more than four marks on one letter` : null;
}

/** SHA-256 of their canonical JSON, in which the order of the labels plays no part. */
export function detailsHashOf(details: Details): string {
  return bytesToHex(sha256(asciiBytes(canonicalJson(details))));
}
