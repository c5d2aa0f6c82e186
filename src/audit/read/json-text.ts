const KEYS_AND_VALUES = /"(?:[^"\\]|\\.)*"|[^\s"{}[\],:]+/g;

/**
 * What JSON.parse hides, and another reader might take otherwise: a repeated key, or a number that
 * it rounds. How a value is spelled, spacing and the order of keys make no difference.
 */
export function hiddenDifference(text: string, canonical: string): string | null {
  const written = text.match(KEYS_AND_VALUES) ?? [];
  if (written.length !== canonical.match(KEYS_AND_VALUES)?.length) return 'a key appears twice';
  return written.some(isRounded) ? 'a number has more digits than the lock writes' : null;
}

function isRounded(word: string): boolean {
  return /^[-\d]/.test(word) && significantDigits(word) !== significantDigits(String(Number(word)));
}

function significantDigits(number: string): string {
  const digits = number.replace(/e.*|[-.]/gi, '');
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? '';
}

const OBJECT_TOKENS = /"(?:[^"\\\n]|\\.)*"?|[{}\n]/g;
const SPREAD_OPENING = /[ \t]*\{[ \t]*\n/y;

/** Whether a formatter has spread the object at `start` over several lines. */
export function isSpread(text: string, start: number): boolean {
  SPREAD_OPENING.lastIndex = start;
  return SPREAD_OPENING.test(text);
}

/** Where the object at `start` closes, or its line ends first. Null if `text` stops short of that. */
export function objectEnd(text: string, start: number): number | null {
  const spread = isSpread(text, start);
  let depth = 0;
  OBJECT_TOKENS.lastIndex = start;
  for (let token; (token = OBJECT_TOKENS.exec(text));) {
    if (token[0] === '\n' && !spread) return token.index;
    if (token[0] === '{') depth++;
    if (token[0] === '}' && --depth <= 0) return token.index + 1;
  }
  return null;
}

const STRING_CONTENT = /(?:[^"\\\n]+|\\u[0-9a-fA-F]{4}|\\[^u\n]){0,8192}/y;

/** How far a JSON string's content runs from `start`, in whole escapes. */
export function stringContentEnd(text: string, start: number): number {
  for (let end = start; ; end = STRING_CONTENT.lastIndex) {
    STRING_CONTENT.lastIndex = end;
    if (!STRING_CONTENT.exec(text)?.[0]) return end;
  }
}
