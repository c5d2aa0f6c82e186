const STRETCHES_NAMED = 5;
/** The brackets, commas and quotation marks of an array say nothing, and so are not worth a word. */
const MEANING = /[^\s[\],"]/;

/** The text in a file that is no part of an export. */
export class Skipped {
  private readonly stretches: { first: number; last: number }[] = [];
  private more = false;
  private interrupted = true;

  add(text: string, firstLine: number, lineInFile: (line: number) => number): void {
    if (this.more || !MEANING.test(text)) return;
    const lines = text.split('\n');
    let end = lines.length - 1;
    while (!MEANING.test(lines[end] ?? '')) end--;
    const first = lineInFile(firstLine + lines.findIndex((line) => MEANING.test(line)));
    const last = lineInFile(firstLine + end);

    const open = this.stretches.at(-1);
    if (open && (!this.interrupted || first <= open.last + 1)) open.last = last;
    else if (this.stretches.length < STRETCHES_NAMED) this.stretches.push({ first, last });
    else this.more = true;
    this.interrupted = false;
  }

  /** A line of an export came between. */
  interrupt(): void {
    this.interrupted = true;
  }

  note(file: string): string | null {
    const [only] = this.stretches;
    if (!only) return null;
    const places = this.stretches.map(({ first, last }) =>
      first === last ? first : `${first} to ${last}`,
    );
    const lines = places.length === 1 && only.first === only.last ? 'line' : 'lines';
    return `Skipped in ${file}, and not verified: the text around the export on ${lines} ${places.join(', ')}${this.more ? ' and others' : ''}.`;
  }
}
