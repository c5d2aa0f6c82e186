import type { Timeline, TimelineEntry } from '../timeline/timeline';
import type { Concern } from '../words/concerns';

const MAX_COLUMNS = 120;
const CONCERNS_OF_A_KIND = 20;
const LATEST_ENTRIES = 500;
const AROUND_PROBLEM = 10;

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

export interface ConcernGroup {
  count: number;
  readonly latest: { readonly entry: TimelineEntry; readonly text: string }[];
}

export interface Summary {
  readonly columns: Column[];
  readonly concerns: Map<Concern['kind'], ConcernGroup>;
  /** The latest entries, and those around the problem. */
  readonly listed: TimelineEntry[];
  readonly signOuts: number;
}

/** Keeps a fixed amount, so that a log of any length makes a page that opens at once. */
export async function summarise({ verdict, entries }: Timeline): Promise<Summary> {
  const perColumn = Math.ceil(verdict.records / MAX_COLUMNS);
  const columns: Column[] = [];
  const concerns: Summary['concerns'] = new Map();
  const listed: TimelineEntry[] = [];
  const recent: TimelineEntry[] = [];
  let [index, signOuts, listThrough] = [0, 0, -1];

  for await (const entry of entries) {
    count((columns[Math.floor(index / perColumn)] ??= columnAt(entry)), entry);
    if (entry.outcome === 'signed-out') signOuts++;
    for (const { kind, text } of entry.concerns) {
      const group = concerns.get(kind) ?? { count: 0, latest: [] };
      concerns.set(kind, group);
      group.count++;
      keepLatest(group.latest, { entry, text }, CONCERNS_OF_A_KIND);
    }

    if (entry.problem !== null) {
      listed.push(...recent);
      listThrough = index + AROUND_PROBLEM;
    }
    if (index <= listThrough || index >= verdict.records - LATEST_ENTRIES) {
      listed.push(entry);
      recent.length = 0;
    } else keepLatest(recent, entry, AROUND_PROBLEM);
    index++;
  }
  return { columns, concerns, listed, signOuts };
}

function keepLatest<Item>(items: Item[], item: Item, most: number): void {
  if (items.push(item) > most) items.shift();
}

function columnAt(first: TimelineEntry): Column {
  const counts = { letIn: 0, refused: 0, concerns: 0, problem: false };
  return { first, last: first, sessions: new Map(), methods: new Map(), ...counts };
}

function count(column: Column, entry: TimelineEntry): void {
  const add = (counts: Map<string, number>, key: string | null) =>
    key === null || counts.set(key, (counts.get(key) ?? 0) + 1);
  column.last = entry;
  add(column.sessions, entry.session);
  add(column.methods, entry.method);
  if (entry.outcome === 'let-in') column.letIn++;
  if (entry.outcome === 'refused') column.refused++;
  column.concerns += entry.concerns.length;
  column.problem ||= entry.problem !== null;
}
