import { member, parseJson } from '../../format/canonical';
import { EXPORT_FORMAT } from '../../format/export-lines';
import { MAX_LINE_LENGTH } from '../../format/line-limits';
import { UnreadableLogError } from '../verdict/verdict';
import { counted } from '../words/quantities';
import { isNewerHeader } from './frames';
import { Limits, MOST_PACKAGING, MOST_PROSE } from './limits';
import type { Line, Passage } from './line';
import { parseLine } from './parse-line';
import { sectionsOf, type Section } from './sections';
import { Skipped } from './skipped';
import type { NamedExport } from './source';
import { Unpacker } from './unpacker';

/** The exports in one file, however damaged or packed. */
export class ExportReader {
  private readonly skipped = new Skipped();
  private readonly limits: Limits;
  private ready: Passage[] = [];
  private part = -1;
  private last: Line | null = null;
  private opening = '';
  private length = 0;
  private stopped = false;

  constructor(private readonly source: NamedExport) {
    this.limits = new Limits(source.name);
  }

  /** What was passed over, in words, once all has been read. */
  get skippedNote(): string | null {
    return this.source.unpacked?.skipped ?? this.skipped.note(this.source.name);
  }

  /** Throws if the file is something else altogether. Stops after a line that is over the limit. */
  async *passages(): AsyncGenerator<Passage, void> {
    if (this.source.unpacked) return yield* this.source.unpacked.passages;
    let mailHint: string | null = null;
    for await (const section of sectionsOf(this.source, this.limits)) {
      if (section.inMail) mailHint = section.passedOver ?? mailHint ?? '';
      yield* this.read(section);
      if (this.stopped) break;
    }
    if (this.last) return;
    if (mailHint === null) throw this.notAnExport();
    const message = `${this.source.name} is a mail with no applock-kit export in it. ${mailHint}`;
    throw new UnreadableLogError('not-a-log', message.trimEnd());
  }

  private async *read({ pieces, inMail, lineInFile, passedOver }: Section) {
    if (passedOver) {
      for await (const piece of pieces) this.skipped.add(piece, 1, lineInFile);
      return;
    }
    const unpacker = new Unpacker({
      line: (line) => this.take(inMail ? { ...line, number: lineInFile(line.number) } : line),
      skip: (text, line) => {
        if (this.stopped) return;
        this.skipped.add(text, line, lineInFile);
        if (this.last || inMail) this.limits.countPackaging(text);
      },
    });
    for await (const piece of pieces) {
      if (!this.last && this.opening.length <= MAX_LINE_LENGTH) this.opening += piece;
      unpacker.push(piece, false);
      yield* this.ready.splice(0);
      this.length += piece.length;
      if (this.stopped || (!this.last && !inMail && this.length > this.patience())) break;
    }
    unpacker.push('', true);
    yield* this.ready.splice(0);
  }

  private patience(): number {
    return /^\s*[[{]/.test(this.opening) ? MOST_PACKAGING : MOST_PROSE;
  }

  private take(line: Line): void {
    if (this.stopped) return;
    const { last } = this;
    if (line.role === 'header') refuseNewerFormat(this.source.name, line);
    // Two whole headers in a row are one export with a line too many.
    const repeats = last?.role === 'header' && last.text.endsWith('}');
    if (!last || (line.role === 'header' && !repeats)) this.part++;

    const open = this.ready.at(-1);
    if (open?.part === this.part) open.lines.push(line);
    else this.ready.push({ part: this.part, lines: [line] });
    this.last = line;
    this.stopped = line.text.length > MAX_LINE_LENGTH;
    this.limits.countLine(line);
    this.skipped.interrupt();
  }

  private notAnExport(): UnreadableLogError {
    const { name } = this.source;
    const lines = this.opening.replace(/^\ufeff/, '').split(/\r\n?|\n/);
    const index = lines.findIndex((line) => line.trim() !== '');
    if (index < 0) return new UnreadableLogError('not-a-log', `${name} is empty.`);
    const parsed = parseLine(lines[index] ?? '');
    const reason = parsed.kind === 'unreadable' ? parsed.reason : 'it is not a header';
    const patience = this.patience();
    const searched =
      this.length > patience ? ` None starts within ${counted(patience, 'character')}.` : '';
    const message = `${name} is not an applock-kit export. Line ${index + 1}: ${reason}.${searched}`;
    return new UnreadableLogError('not-a-log', message);
  }
}

function refuseNewerFormat(name: string, { text }: Line): void {
  const value = text.includes(EXPORT_FORMAT) ? parseJson(text) : undefined;
  if (!isNewerHeader(value)) return;
  throw new UnreadableLogError(
    'newer-format',
    `${name} is in export format ${String(member(value, 'v'))}, of a kind that only a later release can read. Update applock-kit.`,
  );
}
