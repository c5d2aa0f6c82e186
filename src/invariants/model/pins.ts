/** For each documented pattern, PINs that fit it, then near misses that fit none. */
const PATTERNS = {
  'four of a digit': ['37777 5888826', '3777 588826'],
  'doubled digits': ['7733 77333 77338855', '77338 87733'],
  'round or padded': ['4200 42000 0007 00074', '42700 43007 0074 400074'],
  'starting to count': ['1238 12385749', '91238 12485749'],
  years: [
    '1930 1999 2013 2039 198674 71930 741986 7482039',
    '1929 2041 1886 7198674 72041 7203974',
  ],
  mirrors: ['4774 47874', '4775'],
  repeats: ['4747 478478 4784784 47854785', '47847 847474 4785478'],
  runs: ['3456 6543 567890 0246 86420 3579 4050 1478 874123', '3457 8901 4680 4060'],
  shuffles: ['1342 7142536 7193 8426', '3524 73915'],
  'a line and a zero': ['2580 0852 7410 0159 3570 0369 4560 0789 3210', '2581 4056 02580 25800'],
  'two lines': ['789123 147258 159753 789456 3698521', '147259 148258 5789456'],
  'days and months': ['1301 3101 2902 2512 0113 0229 1225', '3201 3002 2513 0012 0230'],
  'with a year': ['860501 251286 043075 861225', '251386 310475 25128 1225867 750431 861200'],
} as const;

const listed = (column: 0 | 1) => Object.values(PATTERNS).flatMap((row) => row[column].split(' '));

export const WEAK_EXAMPLES = listed(0);
export const NEAR_MISSES = listed(1);

/** Every PIN that the owner types is the start of one of these. Only the last is weak. */
export const STRONG_PINS = ['58302946', '83750629'] as const;
export const WEAK_PIN = '77777777';

/** How every secret that the owner stores begins. */
export const SECRET = 'owners-secret-';

/** How the name of everyone whom the owner pays begins. */
export const PAYEE = 'owners-payee-';

const ARABIC_ZERO = 0x660;

export function isWeak(pin: string): boolean {
  return WEAK_PIN.startsWith(pin) || WEAK_EXAMPLES.includes(pin);
}

export function strongPinOtherThan(length: number, other: string | null): string {
  const pins = STRONG_PINS.map((pin) => pin.slice(0, length));
  return pins.find((pin) => pin !== other) ?? '';
}

export function inArabic(pin: string): string {
  return pin.replace(/\d/g, (digit) => String.fromCharCode(ARABIC_ZERO + Number(digit)));
}

export function inAscii(text: string): string {
  return text.replace(/[\u0660-\u0669]/g, (digit) => String(digit.charCodeAt(0) - ARABIC_ZERO));
}
