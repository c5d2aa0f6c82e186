import { UnreadableLogError } from '../verdict/verdict';
import { counted } from '../words/quantities';
import type { Line } from './line';
import type { ExportSource } from './source';

/** Each record holds a new hash, so gzip shrinks an honest log to about a sixth, and no further. */
const MOST_GROWTH = 25;
/** Characters that any file may unpack to, since repeated uploads do shrink further. */
const FREE_GROWTH = 2 ** 23;
/** Bytes taken at a time, so that the growth is known long before the file ends. */
const STEP = 65_536;

/** Characters of prose before the first export, so that endless nonsense is refused at once. */
export const MOST_PROSE = 65_536;
/** Characters in a row of blank lines, prose or any other packaging. */
export const MOST_PACKAGING = 2 ** 24;
/** No header, record or signature is shorter. */
const SHORTEST_LINE = 150;
const MOST_SCRAPS = 100_000;
const MOST_CUT_EXPORTS = 5_000;
/** A signature is costly to check, and packing cannot shrink one that is not a repeat. */
const SIGNATURE_BYTES = 64;
const FREE_SIGNATURES = 2_000;

/** A mail is held in memory. */
const LONGEST_MAIL = 2 ** 26;
const MOST_MAIL_PARTS = 10_000;

/** Refuses a file as soon as it costs far more to read than a log of its size would. */
export class Limits {
  private bytes = 0;
  private characters = 0;
  private packaging = 0;
  private scraps = 0;
  private unsigned = 0;
  private signatures = 0;
  private mailParts = 0;

  constructor(private readonly name: string) {}

  /** The source, with its bytes counted as they are taken. */
  packed({ name, open }: Required<ExportSource>): Required<ExportSource> {
    return { name, open: () => this.inSteps(open()) };
  }

  async *unpacked(pieces: AsyncIterable<string>): AsyncGenerator<string, void> {
    for await (const piece of pieces) {
      this.characters += piece.length;
      if (this.characters > FREE_GROWTH + MOST_GROWTH * this.bytes) {
        this.refuse(`unpacks to more than ${MOST_GROWTH} times its size, which no log does`);
      }
      yield piece;
    }
  }

  countLine({ text, role }: Line): void {
    this.packaging = 0;
    if (text.length < SHORTEST_LINE && ++this.scraps > MOST_SCRAPS) {
      this.refuse(`has more than ${counted(MOST_SCRAPS, 'line')} too short to be records`);
    }
    if (role === 'signature') this.unsigned = Math.max(0, this.unsigned - 1);
    if (
      role === 'signature' &&
      ++this.signatures > FREE_SIGNATURES + this.bytes / SIGNATURE_BYTES
    ) {
      this.refuse('unpacks to more signatures than a file of its size could hold');
    }
    if (role === 'header' && ++this.unsigned > MOST_CUT_EXPORTS) {
      this.refuse(`has more than ${counted(MOST_CUT_EXPORTS, 'export')} with no signature`);
    }
  }

  countPackaging(text: string): void {
    if ((this.packaging += text.length) <= MOST_PACKAGING) return;
    const most = counted(MOST_PACKAGING, 'character');
    this.refuse(`goes on for more than ${most} that are no part of an export`);
  }

  checkMail(length: number): void {
    if (length <= LONGEST_MAIL) return;
    this.refuse(`is a mail of over ${counted(LONGEST_MAIL, 'character')}. Save its attachment`);
  }

  countMailPart(): void {
    if (++this.mailParts > MOST_MAIL_PARTS) this.refuse('is a mail of too many parts');
  }

  private async *inSteps(chunks: ReturnType<ExportSource['open']>) {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += STEP) {
        const end = Math.min(start + STEP, chunk.length);
        this.bytes += end - start;
        yield typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
      }
    }
  }

  private refuse(why: string): never {
    throw new UnreadableLogError('not-a-log', `${this.name} ${why}.`);
  }
}
