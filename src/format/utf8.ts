import { asciiBytes } from './canonical';

// Through the URI functions, since older Hermes has no TextEncoder and none has a TextDecoder.

/** Throws for half of a surrogate pair, which has no UTF-8. */
export function utf8Bytes(text: string): Uint8Array {
  const toByte = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16));
  return asciiBytes(encodeURIComponent(text).replace(/%(..)/g, toByte));
}

export function utf8Text(bytes: Uint8Array): string {
  const escape = (byte: number) => `%${byte.toString(16).padStart(2, '0')}`;
  return decodeURIComponent(Array.from(bytes, escape).join(''));
}
