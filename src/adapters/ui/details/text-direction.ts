// Ranges and not \p{…}, which Babel spells out at length for Hermes.
/** The first letter is of a script that runs right to left. Digits and signs are not letters. */
const STARTS_RIGHT_TO_LEFT =
  /^[^A-Za-z\xc0-\u02b8\u0370-\u058f\u0904-\u1fff\u2c00-\ud7ff]*[\u05d0-\u05f4\u0620-\u064a\u066e-\u06d3\u06fa-\u08c9\ufb1d-\ufdfc\ufe70-\ufefc\ud802\ud803\ud83a]/;

/** Text with no letter, such as an account number, runs left to right in every layout. */
export function directionOf(text: string): 'ltr' | 'rtl' {
  return STARTS_RIGHT_TO_LEFT.test(text) ? 'rtl' : 'ltr';
}
