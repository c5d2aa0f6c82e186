import { decode, foreignFormatOf } from './decode';
import type { Limits } from './limits';
import { isMail, partsOf, type MailPart } from './mail';
import type { ExportSource } from './source';

/** A mail's headers end within this many characters. */
const LONGEST_HEADERS = 65_536;

/** Text that is searched for exports by itself: a whole file, or one part of a mail. */
export interface Section {
  readonly pieces: AsyncIterable<string> | Iterable<string>;
  readonly inMail: boolean;
  /** The line of the file that a line of this text is found at. */
  readonly lineInFile: (line: number) => number;
  /** Why it is not searched, if it is not. */
  readonly passedOver?: string;
}

/** Each section must be read before the next is asked for. */
export async function* sectionsOf(
  source: Required<ExportSource>,
  limits: Limits,
): AsyncGenerator<Section> {
  const pieces = limits.unpacked(decode(limits.packed(source)));
  try {
    let text = '';
    while (mayBeHeaders(text)) {
      const next = await pieces.next();
      if (next.done) break;
      text += next.value;
    }
    if (!isMail(text)) {
      yield { pieces: following(text, pieces), inMail: false, lineInFile: (line) => line };
      return;
    }
    for await (const piece of pieces) limits.checkMail((text += piece).length);
    let line = 1;
    for (const part of partsOf(text.replace(/\r\n?/g, '\n'))) {
      limits.countMailPart();
      yield sectionOf(part, line, source.name, limits);
      line += linesIn(part.text);
    }
  } finally {
    await pieces.return();
  }
}

function mayBeHeaders(text: string): boolean {
  return /^\ufeff?([A-Za-z]|$)/.test(text) && text.length < LONGEST_HEADERS;
}

async function* following(first: string, rest: AsyncIterable<string>): AsyncGenerator<string> {
  yield first;
  yield* rest;
}

function sectionOf(part: MailPart, firstLine: number, file: string, limits: Limits): Section {
  const { text, content, isCopy } = part;
  const name = `The part of ${file} at line ${firstLine}`;
  const open = () => [content ?? text];
  const asWritten = { inMail: true, lineInFile: (line: number) => firstLine + line - 1 };
  const foreign = Buffer.isBuffer(content) ? foreignFormatOf(content) : null;
  const reason = foreign ?? (isCopy ? 'is HTML. Attach the export as a file' : null);
  if (reason) return { ...asWritten, pieces: [text], passedOver: `${name} ${reason}.` };
  if (content === undefined) return { ...asWritten, pieces: decode({ name, open }) };
  return {
    inMail: true,
    lineInFile: () => firstLine,
    pieces: limits.unpacked(decode({ name, open })),
  };
}

function linesIn(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
