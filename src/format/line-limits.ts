/** Characters. The longest line that the lock writes has about 25,000. */
export const MAX_LINE_LENGTH = 65_536;
/** The lock writes three levels at most. */
export const MAX_NESTING = 8;
/** No record is this long, and nothing shorter can nest deeply enough to overflow the stack. */
const SHORT_LINE = 1_024;

/** The phone and the verifier both ask this, so that no phone signs a line that cannot be read. */
export function isWithinLimits(text: string): boolean {
  if (text.length <= SHORT_LINE) return true;
  return text.length <= MAX_LINE_LENGTH && nestingOf(text).deepest <= MAX_NESTING;
}

/** How deep the brackets of `text` go, and how many more it opens than it closes. */
export function nestingOf(text: string): { deepest: number; open: number } {
  let [deepest, open, quoted] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (quoted) index += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') deepest = Math.max(deepest, ++open);
    else if (character === '}' || character === ']') open--;
  }
  return { deepest, open };
}
