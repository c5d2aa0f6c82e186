import { WEAK_EXAMPLES } from './patterns';

/** Every PIN that the owner types is the start of one of these. Only the last is weak. */
export const STRONG_PINS = ['58302946', '83750629'] as const;
export const WEAK_PIN = '77777777';

/** How every secret that the owner stores begins. */
export const SECRET = 'owners-secret-';

const ARABIC_ZERO = 0x660;

export function isWeak(pin: string): boolean {
  return WEAK_PIN.startsWith(pin) || WEAK_EXAMPLES.includes(pin);
}

export function strongPinOtherThan(length: number, ...others: (string | null)[]): string {
  const pins = STRONG_PINS.map((pin) => pin.slice(0, length));
  return pins.find((pin) => !others.includes(pin)) ?? '';
}

export function inArabic(pin: string): string {
  return pin.replace(/\d/g, (digit) => String.fromCharCode(ARABIC_ZERO + Number(digit)));
}

export function inAscii(text: string): string {
  return text.replace(/[\u0660-\u0669]/g, (digit) => String(digit.charCodeAt(0) - ARABIC_ZERO));
}
