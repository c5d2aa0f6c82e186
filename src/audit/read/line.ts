import { member, parseJson } from '../../format/canonical';

/** What should be one line of an export, freed of whatever it was packed in. */
export interface Line {
  /** Where it starts in the file, counted from 1 as an editor does. */
  readonly number: number;
  readonly text: string;
  /** What it looks like, before anything is checked. */
  readonly role: 'header' | 'signature' | null;
}

/** Some lines of one of a file's exports, which are numbered from 0. */
export interface Passage {
  readonly part: number;
  readonly lines: Line[];
}

/** What was found in a file, kept so that it need not be read again. */
export interface Unpacked {
  readonly passages: Passage[];
  readonly skipped: string | null;
}

/** How the lock starts a header, which tells one even when it is cut short. */
export const HEADER_OPENING = '{"after":{"hash"';

/** JSON may spell any letter as an escape. An escaped backslash is matched only to pass over it. */
const ESCAPED_LETTER = /\\\\|\\u00([46][1-9a-f]|[57][0-9a])/gi;

function withPlainLetters(text: string): string {
  if (!text.includes('\\u00')) return text;
  return text.replace(ESCAPED_LETTER, (escape, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : escape,
  );
}

export function roleOf(written: string): Line['role'] {
  const text = withPlainLetters(written);
  const opening = text.startsWith(HEADER_OPENING) ? 'header' : null;
  if (!opening && !text.includes('kind"')) return null;
  const value = text.trimEnd().endsWith('}') ? parseJson(text) : undefined;
  if (value === undefined) return text.includes('kind"') ? roleOfBroken(text) : opening;
  // A later release may give a record fields of any name, at any depth.
  if (member(value, 'batchEnd') !== undefined) return null;
  const kind = member(value, 'kind');
  return kind === 'header' || kind === 'signature' ? kind : opening;
}

/** A line that was cut, or run together with another, has no top level to go by. */
function roleOfBroken(text: string): Line['role'] {
  if (text.includes('"batchEnd"') && !text.includes(HEADER_OPENING)) return null;
  if (/"kind"\s*:\s*"header"/.test(text)) return 'header';
  return /"kind"\s*:\s*"signature"/.test(text) ? 'signature' : null;
}
