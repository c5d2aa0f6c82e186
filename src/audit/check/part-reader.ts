import type { Line } from '../read/line';
import { ExportReader } from '../read/open-export';
import type { Outline } from './outline';

/** Characters of exports that are held for their turn, so that a file is not read anew for each. */
const MOST_HELD = 2 ** 24;

/** Gives the lines of each export in turn, wherever in whichever file it lies. */
export class PartReader {
  private readonly held = new Map<Outline, Line[]>();
  private room = MOST_HELD;

  constructor(private readonly order: readonly Outline[]) {}

  async *linesOf(outline: Outline): AsyncGenerator<Line[]> {
    const held = this.held.get(outline);
    if (held) {
      this.held.delete(outline);
      this.room += outline.characters;
      yield held;
      return;
    }
    const ahead = this.reserveAfter(outline);
    const lastPart = [...ahead.keys()].reduce((one, other) => Math.max(one, other), outline.part);
    for await (const { part, lines } of new ExportReader(outline.source).passages()) {
      if (part > lastPart) return;
      if (part === outline.part) yield lines;
      else for (const line of lines) ahead.get(part)?.push(line);
    }
  }

  /** Makes room for the exports of the same file that are wanted soonest. */
  private reserveAfter(outline: Outline): Map<number, Line[]> {
    const ahead = new Map<number, Line[]>();
    for (const later of this.order.slice(this.order.indexOf(outline) + 1)) {
      if (later.source !== outline.source || this.held.has(later)) continue;
      if (later.characters > this.room) break;
      const lines: Line[] = [];
      this.room -= later.characters;
      this.held.set(later, lines);
      ahead.set(later.part, lines);
    }
    return ahead;
  }
}
