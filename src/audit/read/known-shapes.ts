import { FORMAT_VERSION } from '../../format/version';
import { Shape, type RecordLine } from './shape';

const MOST_OF_A_TYPE = 64;
const TYPE_KEY = '"type":"';

/** A log repeats a few kinds of line, so each kind needs the format's full checks only once. */
export class KnownShapes {
  private readonly byType = new Map<string, Shape[]>();
  private last: Shape | undefined;

  /** Null says nothing against the line, only that it needs the full checks. */
  read(text: string): RecordLine | null {
    const expected = this.last?.next;
    const line = expected?.read(text);
    if (!line) return this.search(text);
    this.last = expected;
    return line;
  }

  /** The line has passed the full checks. */
  learn({ record, canonical }: RecordLine): void {
    // Nothing is known of a later release's fields.
    if (record.v > FORMAT_VERSION || this.search(canonical)) return;
    const shapes = this.byType.get(record.type) ?? [];
    if (shapes.length >= MOST_OF_A_TYPE) return;
    const shape = new Shape(canonical);
    // One whose numbers are too long for a pattern would fit no line.
    if (shape.read(canonical)) this.byType.set(record.type, [...shapes, shape]);
  }

  private search(text: string): RecordLine | null {
    const start = text.lastIndexOf(TYPE_KEY) + TYPE_KEY.length;
    for (const shape of this.byType.get(text.slice(start, text.indexOf('"', start))) ?? []) {
      const line = shape.read(text);
      if (!line) continue;
      if (this.last) this.last.next = shape;
      this.last = shape;
      return line;
    }
    return null;
  }
}
