import type { TimelineEntry } from '../timeline/entry';
import type { Timeline } from '../timeline/timeline';
import type { Concern } from '../words/concerns';
import { mayBeWithin, type TimeWindow } from '../words/window';
import { Columns } from './columns';

const FLAGS_OF_A_KIND = 50;
const LATEST_ENTRIES = 500;
const AROUND = 10;

/** An entry, and its place among all of them. */
export interface Listed {
  readonly entry: TimelineEntry;
  readonly index: number;
}

interface Flag extends Listed {
  readonly text: string;
  /** It and the entries on either side. */
  readonly around: Listed[];
}

type FlagKind = Concern['kind'] | 'problem' | 'sought';

export interface FlagGroup {
  count: number;
  readonly latest: Flag[];
}

export interface Summary {
  readonly columns: Columns;
  readonly flags: ReadonlyMap<FlagKind, FlagGroup>;
  /** The latest entries, and those around every flag that is kept. */
  readonly listed: Listed[];
  readonly signOuts: number;
}

export interface Selection extends TimeWindow {
  readonly isSought?: (entry: TimelineEntry) => boolean;
}

/** Keeps a fixed amount, so that a log of any length makes a page that opens at once. */
export async function summarise({ entries }: Timeline, selection: Selection): Promise<Summary> {
  const columns = new Columns();
  const flags = new Map<FlagKind, FlagGroup>();
  const recent: Listed[] = [];
  const latest: Listed[] = [];
  let awaiting: Flag[] = [];
  let [index, signOuts] = [0, 0];

  for await (const entry of entries) {
    const here = { entry, index: index++ };
    const before = recent.at(-1)?.entry;
    keepLatest(recent, here, AROUND + 1);
    if (awaiting.length > 0)
      awaiting = awaiting.filter((flag) => here.index <= flag.index + AROUND);
    for (const { around } of awaiting) around.push(here);

    const flag = (kind: FlagKind, text: string) => {
      const group = flags.get(kind) ?? { count: 0, latest: [] };
      const flagged = { ...here, text, around: [...recent] };
      flags.set(kind, group);
      group.count++;
      keepLatest(group.latest, flagged, FLAGS_OF_A_KIND);
      awaiting.push(flagged);
    };
    const losesTrust = entry.trust === 'not-intact' && before && before.trust !== 'not-intact';
    if (entry.problem !== null || losesTrust) flag('problem', entry.text);
    if (selection.isSought?.(entry)) flag('sought', entry.text);
    if (entry.problem === null && !mayBeWithin(selection, entry)) continue;

    for (const { kind, text } of entry.concerns) flag(kind, text);
    if (entry.outcome === 'signed-out') signOuts++;
    latest[columns.records % LATEST_ENTRIES] = here;
    columns.add(entry);
  }
  const around = [...flags.values()].flatMap((group) =>
    group.latest.flatMap((flag) => flag.around),
  );
  const listed = [...new Set([...around, ...latest])].sort((one, next) => one.index - next.index);
  return { columns, flags, listed, signOuts };
}

function keepLatest<Item>(items: Item[], item: Item, most: number): void {
  if (items.push(item) > most) items.shift();
}
