/** A lead byte with all the bytes that it calls for, or else any one byte. */
const CHARACTER = /[CD].[89AB].|E.(?:[89AB].){2}|F.(?:[89AB].){3}|../g;

/** Decodes SQLite's `hex()` as UTF-8, with U+FFFD for what is not. Phones may lack `TextDecoder`. */
export function textOfHex(hex: string): string {
  return hex.replace(CHARACTER, (bytes) => {
    try {
      return decodeURIComponent(bytes.replace(/../g, '%$&'));
    } catch {
      return '\ufffd';
    }
  });
}
