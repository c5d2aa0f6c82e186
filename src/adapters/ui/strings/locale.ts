import { english, englishOnAndroid } from './english';
import { spanish, spanishOnAndroid } from './spanish';
import type { AllStrings } from './strings';

const RIGHT_TO_LEFT = ['ar', 'ckb', 'dv', 'fa', 'he', 'ps', 'sd', 'ug', 'ur', 'yi'];

const languageOf = (locale: string) => locale.toLowerCase().replace(/[-_].*/, '');

export function deviceLocale(): string {
  // Hermes can be built without Intl.
  return typeof Intl === 'undefined' ? 'en' : Intl.DateTimeFormat().resolvedOptions().locale;
}

export function stringsFor(locale: string, android: boolean): AllStrings {
  if (languageOf(locale) === 'es') return android ? spanishOnAndroid : spanish;
  return android ? englishOnAndroid : english;
}

export function isRightToLeft(locale: string): boolean {
  return RIGHT_TO_LEFT.includes(languageOf(locale));
}
