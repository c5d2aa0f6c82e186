import { hash } from 'node:crypto';
import { frameIn } from '../audit/check/outline';
import type { Line } from '../audit/read/line';
import { ExportReader } from '../audit/read/open-export';
import { parseLine } from '../audit/read/parse-line';
import type { UnreadableLogError } from '../audit/verdict/verdict';
import { counted } from '../audit/words/quantities';
import type { HeaderLine, SignatureLine } from '../format/export-lines';

/** Nothing of the upload was kept, and nothing is held against the install that it names. */
export interface Rejection {
  readonly status: 'rejected';
  readonly reason:
    'too-large' | 'not-an-export' | 'newer-format' | 'unknown-install' | 'not-signed';
  readonly message: string;
}

export function rejection(reason: Rejection['reason'], message: string): Rejection {
  return { status: 'rejected', reason, message };
}

/** One export, not yet verified. */
export interface Upload {
  readonly header: HeaderLine;
  readonly ending: SignatureLine;
  readonly lines: readonly Line[];
}

/** Text that opens so is no archive or mail, and cannot unpack to more than its own size. */
const JSON_OPENING = /^\s*[[{"]/;

export async function readUpload(body: unknown, maxBytes: number): Promise<Upload | Rejection> {
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    return rejection('not-an-export', "An upload is the request's body, as text or bytes.");
  }
  if (body.length > maxBytes || Buffer.byteLength(body) > maxBytes) {
    return rejection('too-large', `The upload is over the limit of ${counted(maxBytes, 'byte')}.`);
  }
  const text = typeof body === 'string' ? body : Buffer.from(body).toString();
  if (!JSON_OPENING.test(text))
    return rejection('not-an-export', 'The upload is not JSON. Send the text, and do not pack it.');
  const lines = await linesOf(text);
  const [first, last] = [lines[0], lines.at(-1)];
  const [header, ending] = [first && frameIn(first), last && frameIn(last)];
  if (header?.kind !== 'header')
    return rejection('not-an-export', 'The upload does not start with a whole header.');
  if (lines.some((line) => line !== first && line.role === 'header'))
    return rejection('not-an-export', 'The upload holds several exports. Send each on its own.');
  if (ending?.kind !== 'signature')
    return rejection('not-signed', 'The upload is cut short: it does not end in a signature.');
  return { header, ending, lines };
}

export function rejectionFor({ code, message }: UnreadableLogError): Rejection {
  return rejection(code === 'newer-format' ? code : 'not-an-export', message);
}

/** Freed of any packaging, and numbered as they are stored. */
export async function linesOf(text: string): Promise<Line[]> {
  const all: Line[] = [];
  const reader = new ExportReader({ name: 'The upload', open: () => [text] });
  for await (const { lines } of reader.passages()) {
    for (const { text, role } of lines) all.push({ number: all.length + 1, text, role });
  }
  return all;
}

/** In canonical form, as it was signed, so that nothing added on the way is kept. */
export function textToStore({ lines, ending }: Upload): string {
  const signed = lines.slice(0, -1).map(({ text }) => `${text}\n`);
  // The digest is of the canonical lines, so those that fit it need no second parsing.
  const isCanonical = hash('sha256', signed.join('')) === ending.digest;
  const stored = lines.map(({ text }, index) => {
    const parsed = isCanonical && index < signed.length ? null : parseLine(text);
    return parsed && 'canonical' in parsed ? parsed.canonical : text;
  });
  return `${stored.join('\n')}\n`;
}
