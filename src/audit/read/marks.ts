import { EVENT_TYPES } from '../../format/event-schema';

/** A quotation mark: bare, or escaped for each JSON string that it lies in. */
const QUOTE = String.raw`(?:\\{0,15}"|\\{1,8}u0022)`;
const COLON = String.raw`${QUOTE}\s{0,16}:\s{0,16}`;
const COMMA = String.raw`\s{0,16},\s{0,16}${QUOTE}`;
const TYPE = `type${COLON}${QUOTE}(?:${EVENT_TYPES.join('|')})${QUOTE}`;

const MARK = RegExp(
  [
    String.raw`^\{"after":\{"hash"`,
    `kind${COLON}${QUOTE}(?:header|signature|damaged)${QUOTE}`,
    `batchEnd${COLON}`,
    // A record that was typed by hand may lack the rest.
    String.raw`seq${COLON}\d{1,16}${COMMA}${TYPE}`,
    `${TYPE}${COMMA}seq${QUOTE}`,
  ].join('|'),
  'gm',
);

export const LONGEST_MARK = 256;

export interface Mark {
  /** Whether the line that it belongs to lies in a JSON string. */
  readonly inString: boolean;
  /** Where that string's content starts, or else the line's object. */
  readonly start: number;
}

/** The first sign of an export's line from `from` on. Its start is sought back to `floor`. */
export function findMark(text: string, from: number, floor: number): Mark | null {
  MARK.lastIndex = from;
  const match = MARK.exec(text);
  if (!match) return null;
  const { index, 0: found } = match;
  if (found.startsWith('{')) return { inString: false, start: index };
  const inString = found.includes('\\');
  return { inString, start: (inString ? stringStart : objectStart)(text, index, floor) };
}

function isBareQuote(text: string, index: number): boolean {
  if (text[index] !== '"') return false;
  let slashes = 0;
  while (text[index - slashes - 1] === '\\') slashes++;
  return slashes % 2 === 0;
}

function stringStart(text: string, inside: number, floor: number): number {
  let start = inside;
  while (start > floor && text[start - 1] !== '\n' && !isBareQuote(text, start - 1)) start--;
  return start;
}

/** `key` is the first letter of one of the object's keys. Without a brace, its line will do. */
function objectStart(text: string, key: number, floor: number): number {
  let [depth, quoted] = [0, true];
  for (let index = key - 1; index >= floor; index--) {
    if (isBareQuote(text, index)) quoted = !quoted;
    else if (text[index] === '\n') quoted = false;
    else if (quoted) continue;
    else if (text[index] === '}') depth++;
    else if (text[index] === '{' && depth-- === 0) return index;
  }
  return Math.max(floor, text.lastIndexOf('\n', key) + 1);
}
