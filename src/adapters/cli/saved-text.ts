/** A small file as editors and spreadsheets save it. `guessed` means that it was no Unicode. */
export function decodeSaved(bytes: Buffer): { text: string; guessed: boolean } {
  const mark = bytes.toString('latin1', 0, 2);
  const decode = (encoding: string, fatal = false) =>
    new TextDecoder(encoding, { fatal }).decode(bytes);
  // Without a mark, the zero bytes of ASCII characters tell UTF-16.
  if (mark === '\xff\xfe' || bytes[1] === 0) return { text: decode('utf-16le'), guessed: false };
  if (mark === '\xfe\xff' || bytes[0] === 0) return { text: decode('utf-16be'), guessed: false };
  try {
    return { text: decode('utf-8', true), guessed: false };
  } catch {
    return { text: decode('windows-1252'), guessed: true };
  }
}
