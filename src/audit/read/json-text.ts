const STRINGS = /"(?:[^"\\]|\\.)*"?/g;
const KEYS_AND_VALUES = /"(?:[^"\\]|\\.)*"|[^\s"{}[\],:]+/g;

/** How deep the brackets of `text` go, and how many more it opens than it closes. */
export function nestingOf(text: string): { deepest: number; open: number } {
  let [deepest, open] = [0, 0];
  for (const character of text.replace(STRINGS, '')) {
    if (character === '{' || character === '[') deepest = Math.max(deepest, ++open);
    if (character === '}' || character === ']') open--;
  }
  return { deepest, open };
}

/**
 * What JSON.parse hides: a repeated key, of which other readers might take the other value, or a
 * value spelled another way. Spacing and the order of keys make no difference.
 */
export function hiddenDifference(text: string, canonical: string): string | null {
  const written = wordsOf(text);
  const expected = wordsOf(canonical);
  if (written.length !== expected.length) return 'a key appears twice';
  const same = written.every((word, index) => word === expected[index]);
  return same ? null : 'a number or a string is not spelled as the lock writes it';
}

function wordsOf(text: string): string[] {
  // Tools that rewrite JSON tend to unescape what lies beyond ASCII.
  const unescaped = text.replace(
    /\\(?:u(?!00[0-6]|007[0-9a-e])([0-9a-f]{4})|.)/g,
    (escape, code) => (typeof code === 'string' ? String.fromCharCode(parseInt(code, 16)) : escape),
  );
  return (unescaped.match(KEYS_AND_VALUES) ?? []).sort();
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
