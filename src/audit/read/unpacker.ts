import { parseJson } from '../../format/canonical';
import { MAX_LINE_LENGTH } from '../../format/line-limits';
import { isSpread, objectEnd, stringContentEnd } from './json-text';
import { HEADER_OPENING, roleOf, type Line } from './line';
import { findMark, LONGEST_MARK } from './marks';

const BLANK = /^[ \t\ufeff]*$/;
const BLANK_LINES = /[ \t\ufeff\n]*\n/y;
const REST_OF_LINE = /[ \t]*(\n|$)/y;
const LONGEST_ESCAPE = 6;

export interface Receiver {
  line(line: Line): void;
  skip(text: string, firstLine: number): void;
}

/**
 * Finds the lines of exports in text that arrives in pieces: plain, in a JSON array, in a JSON
 * string, or amid prose. Once an export runs a line at a time, every line up to its signature counts.
 */
export class Unpacker {
  private text = '';
  private at = 0;
  private line = 1;
  /** No mark starts before this. */
  private searched = 0;
  private heldReturn = '';
  private ended = false;
  /** Each takes what it can, and says whether there is more to do before the next piece. */
  private step: () => boolean = () => this.search();

  constructor(private readonly receiver: Receiver) {}

  push(piece: string, last: boolean): void {
    let text = this.heldReturn + piece;
    // A last CR may be half of a CRLF, so it waits for the next piece.
    this.heldReturn = !last && text.endsWith('\r') ? '\r' : '';
    if (this.heldReturn) text = text.slice(0, -1);
    this.text =
      this.text.slice(this.at) + (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
    this.searched -= this.at;
    this.at = 0;
    this.ended = last;
    while (this.step());
  }

  private search(): boolean {
    const { text, at } = this;
    const mark = findMark(text, Math.max(at, this.searched), at);
    if (!mark) {
      this.searched = text.length - LONGEST_MARK;
      // The line of a mark that is still to come may have begun already.
      this.skipTo(this.ended ? text.length : Math.max(at, text.length - MAX_LINE_LENGTH));
      return false;
    }
    const before = text.slice(at, mark.start);
    const startsLine = BLANK.test(before.slice(before.lastIndexOf('\n') + 1));
    this.skipTo(mark.start);
    this.searched = 0;
    this.step = mark.inString ? this.stringReader() : () => this.readObject(startsLine);
    return true;
  }

  private readObject(startsLine: boolean, amidLines = false): boolean {
    const { text, at } = this;
    const end = objectEnd(text, at) ?? text.length;
    REST_OF_LINE.lastIndex = end;
    const ending = REST_OF_LINE.exec(text)?.[1];
    if (ending === '' && this.canWait()) return false;

    const alone = startsLine && ending !== undefined && !isSpread(text, at);
    const number = this.line;
    const joined = this.take(end).replace(/\n[> ]*/g, ' ');
    const role = roleOf(joined);
    this.receiver.line({ number, text: joined, role });
    const inLines = (alone || amidLines) && role !== 'signature';
    this.step = inLines ? () => this.readLines() : () => this.search();
    return true;
  }

  private readLines(): boolean {
    const { text } = this;
    while (this.at < text.length) {
      BLANK_LINES.lastIndex = this.at;
      if (text[this.at] !== '{' && BLANK_LINES.test(text)) {
        this.skipTo(BLANK_LINES.lastIndex);
        continue;
      }
      const end = text.indexOf('\n', this.at);
      if (end < 0 && this.canWait()) return false;
      const whole = text.slice(this.at, end < 0 ? undefined : end);
      const role = roleOf(whole);
      // Where files were run together, a header follows a cut line with no break.
      const glued = role === null ? -1 : whole.indexOf(HEADER_OPENING, 1);
      if (role === 'signature' || (!whole.endsWith('}') && isSpread(text, this.at))) {
        this.step = () => this.readObject(true, true);
        return true;
      }
      const line = glued < 0 ? whole : whole.slice(0, glued);
      if (line.startsWith('{') || !BLANK.test(line)) {
        this.receiver.line({
          number: this.line,
          text: line,
          role: glued < 0 ? role : roleOf(line),
        });
      }
      this.at += line.length;
      if (glued < 0 && end >= 0) [this.at, this.line] = [end + 1, this.line + 1];
    }
    return false;
  }

  private stringReader(): () => boolean {
    const { receiver, line: number } = this;
    const inner = new Unpacker({
      line: (line) => receiver.line({ ...line, number }),
      skip: (text) => receiver.skip(text.replaceAll('\n', ' '), number),
    });
    return () => {
      const end = stringContentEnd(this.text, this.at);
      const rest = this.text.slice(end, end + LONGEST_ESCAPE);
      const goesOn = !this.ended && rest.length < LONGEST_ESCAPE && !/^["\n]/.test(rest);
      const written = this.take(end);
      const content = parseJson(`"${written}"`);
      if (typeof content === 'string') inner.push(content, !goesOn);
      else receiver.line({ number, text: written, role: null });
      if (goesOn) return false;
      // Whatever ended the string goes with it, so that the search moves on.
      this.take(Math.min(end + 1, this.text.length));
      this.step = () => this.search();
      return true;
    };
  }

  private canWait(): boolean {
    return !this.ended && this.text.length - this.at <= MAX_LINE_LENGTH;
  }

  private skipTo(end: number): void {
    const { line } = this;
    if (end > this.at) this.receiver.skip(this.take(end), line);
  }

  private take(end: number): string {
    const taken = this.text.slice(this.at, end);
    for (let at = taken.indexOf('\n'); at >= 0; at = taken.indexOf('\n', at + 1)) this.line++;
    this.at = end;
    return taken;
  }
}
