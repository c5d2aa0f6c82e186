import { StringDecoder } from 'node:string_decoder';
import { gunzipped } from './gunzip';
import type { ExportSource } from './source';
import { UnreadableLogError } from '../verdict/verdict';

type Decode = (bytes?: Uint8Array) => string;

const SNIFF_BYTES = 16;
const PIECE_LENGTH = 65_536;

const FOREIGN_OPENINGS = [
  ['PK\x03\x04', 'is a zip archive. Unpack it first'],
  ['\xff\xfe\0\0', 'is UTF-32. Save it as UTF-8 or UTF-16'],
  ['\0\0\xfe\xff', 'is UTF-32. Save it as UTF-8 or UTF-16'],
  [
    'SQLite format 3\0',
    'is a SQLite file, not an export. Give it to applock verify, or pass it as { store }',
  ],
] as const;

/** The source as text, in small pieces, from UTF-8 or UTF-16 of either byte order. */
export async function* decode(source: Required<ExportSource>): AsyncGenerator<string> {
  const { name } = source;
  let head = Buffer.alloc(0);
  let decoder: Decode | undefined;
  for await (const chunk of gunzipped(source)) {
    for (let start = 0; start < chunk.length; start += PIECE_LENGTH) {
      if (typeof chunk === 'string') {
        yield chunk.slice(start, start + PIECE_LENGTH);
        continue;
      }
      const bytes = chunk.subarray(start, start + PIECE_LENGTH);
      if (decoder) yield decoder(bytes);
      else if ((head = Buffer.concat([head, bytes])).length >= SNIFF_BYTES) {
        yield (decoder = decoderFor(name, head))(head);
      }
    }
  }
  if (!decoder) yield (decoder = decoderFor(name, head))(head);
  yield decoder();
}

/** What to say of bytes that open as no text or gzip file does, or null. */
export function foreignFormatOf(head: Buffer): string | null {
  const opening = head.toString('latin1', 0, SNIFF_BYTES);
  return FOREIGN_OPENINGS.find(([magic]) => opening.startsWith(magic))?.[1] ?? null;
}

function decoderFor(name: string, head: Buffer): Decode {
  const opening = head.toString('latin1', 0, SNIFF_BYTES);
  const foreign = opening.startsWith('\x1f\x8b')
    ? 'is compressed with gzip more than once. Unpack it first'
    : foreignFormatOf(head);
  if (foreign) throw new UnreadableLogError('not-a-log', `${name} ${foreign}.`);

  // An export opens with an ASCII character, so a zero byte tells UTF-16 even without its mark.
  if (opening.startsWith('\xff\xfe') || head[1] === 0) return utf16('utf-16le');
  if (opening.startsWith('\xfe\xff') || head[0] === 0) return utf16('utf-16be');
  const utf8 = new StringDecoder('utf8');
  return (bytes) => (bytes ? utf8.write(bytes) : utf8.end());
}

function utf16(encoding: string): Decode {
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}
