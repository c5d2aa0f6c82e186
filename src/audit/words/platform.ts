import type { ExportContext } from '../../format/export-lines';
import { printable } from './printable';

const ANDROID_TERMS: Record<string, string> = {
  'Face ID, Touch ID or the passcode': 'a fingerprint, a face or the screen lock',
  'Face ID or Touch ID': 'a fingerprint or a face',
  passcode: 'screen lock',
  Passcode: 'Screen lock',
  keychain: 'keystore',
};

/** What stands in quotation marks is the host's, and stays as it is. */
const IOS_TERMS = RegExp(`"[^"]*"|${Object.keys(ANDROID_TERMS).join('|')}`, 'g');

/** Records do not name their platform, so they are told in iOS's terms unless the context does. */
export function inTermsOf(context: ExportContext | undefined, text: string): string {
  if (!/android/i.test(context?.system ?? '')) return text;
  return text.replace(IOS_TERMS, (term) => ANDROID_TERMS[term] ?? term);
}

export function contextPhrase(context: ExportContext): string {
  return printable(
    Object.entries(context)
      .map(([name, value = '']) => `${name}: ${value}`)
      .join('; '),
  );
}
