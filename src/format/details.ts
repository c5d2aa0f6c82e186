import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { asciiBytes, canonicalJson } from './canonical';
import { isPlainObject } from './plain-object';

/** What the lock shows before a proof, and signs: a label for each text, such as `Amount`. */
export type Details = Readonly<Record<string, string>>;

const MOST_DETAILS = 8;
const LONGEST = { label: 40, value: 140 };

/**
 * What draws nothing, breaks the line, changes the direction, or has no agreed look. The last are
 * the blank Braille and musical signs, and the marks that stand in for lost text.
 */
const UNSEEN =
  /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}\u2800\u{1d159}\ufffc\ufffd]/u;
/** Persian, Urdu and the Indic scripts need one joiner between two letters to spell a name. */
const SPELLING_JOINER =
  // eslint-disable-next-line no-misleading-character-class -- The ranges hold marks, each meant to match alone.
  /([\u0620-\u065f\u066e-\u06d3\u0900-\u0dff])[\u200c\u200d](?=[\u0620-\u064a\u066e-\u06d3\u0900-\u0dff])/g;
/** Spaces can push text out of sight. */
const PADDING = /^\s|\s\s|\s$/;
/** Marks that pile up on one letter can cover the line above. */
const PILED_MARKS = /[\p{Mn}\p{Me}]{5}/u;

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
  if (typeof text !== 'string' || text === '' || Array.from(text).length > LONGEST[part])
    return `${part} must be text of 1 to ${LONGEST[part]} characters`;
  const unjoined = text.replace(SPELLING_JOINER, '$1');
  const unseen = UNSEEN.exec(unjoined)?.[0].codePointAt(0);
  if (unseen !== undefined) {
    const name = `U+${unseen.toString(16).toUpperCase().padStart(4, '0')}`;
    return `${part} holds ${name}, which could hide or reorder text`;
  }
  if (PADDING.test(text)) return `${part} starts or ends with a space, or has two in a row`;
  return PILED_MARKS.test(unjoined) ? `${part} piles more than four marks on one letter` : null;
}

/** SHA-256 of their canonical JSON, in which the order of the labels plays no part. */
export function detailsHashOf(details: Details): string {
  return bytesToHex(sha256(asciiBytes(canonicalJson(details))));
}
