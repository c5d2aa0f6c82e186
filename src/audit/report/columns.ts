import type { TimelineEntry } from '../timeline/entry';

const MAX_COLUMNS = 120;

/** A run of neighbouring records, drawn as one. */
export interface Column {
  readonly first: TimelineEntry;
  last: TimelineEntry;
  /** How many of its records leave each session state, and each method, in force. */
  readonly sessions: Map<string, number>;
  readonly methods: Map<string, number>;
  letIn: number;
  refused: number;
  concerns: number;
  problem: boolean;
}

/** Shares any number of records evenly among a bounded number of columns. */
export class Columns {
  all: Column[] = [];
  records = 0;
  private perColumn = 1;

  add(entry: TimelineEntry): void {
    if (this.records === this.perColumn * MAX_COLUMNS) this.halve();
    const column = (this.all[Math.floor(this.records++ / this.perColumn)] ??= columnAt(entry));
    column.last = entry;
    if (entry.session) tally(column.sessions, entry.session, 1);
    if (entry.method) tally(column.methods, entry.method, 1);
    if (entry.outcome === 'let-in') column.letIn++;
    if (entry.outcome === 'refused') column.refused++;
    column.concerns += entry.concerns.length;
    column.problem ||= entry.problem !== null;
  }

  private halve(): void {
    this.perColumn *= 2;
    this.all = this.all.filter((column, index, all) => {
      const next = all[index + 1];
      if (index % 2 === 0 && next) absorb(column, next);
      return index % 2 === 0;
    });
  }
}

function columnAt(first: TimelineEntry): Column {
  const counts = { letIn: 0, refused: 0, concerns: 0, problem: false };
  return { first, last: first, sessions: new Map(), methods: new Map(), ...counts };
}

function tally(counts: Map<string, number>, key: string, more: number): void {
  counts.set(key, (counts.get(key) ?? 0) + more);
}

function absorb(column: Column, next: Column): void {
  column.last = next.last;
  column.problem ||= next.problem;
  for (const name of ['letIn', 'refused', 'concerns'] as const) column[name] += next[name];
  for (const name of ['sessions', 'methods'] as const) {
    for (const [key, count] of next[name]) tally(column[name], key, count);
  }
}
