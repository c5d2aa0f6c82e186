import type { Registration } from '../audit/fleet/install-row';
import type { ExportSource } from '../audit/read/source';
import type { TimeWindow } from '../audit/words/window';
import { events, type EventBatch, type EventsRequest } from './events';
import { fleetGroups, fleetRows, type FleetRow, type Group, type Selection } from './fleet';
import { isStorable, millisecondsOf, rowsOf, sql, type Database } from './sql';
import { IN_ORDER, nameOf, PLACE, PLACE_COLUMNS, valuesOf, type Place } from './stored-uploads';
import { requireTables } from './tables';

export interface StoredInstall extends Registration {
  readonly logId: string;
  /** The customer. */
  readonly label: string;
  readonly uploads: number;
  readonly revokedAt: number | null;
}

/** Whose install it is, for a heading. */
export function titleOf({ label, revokedAt }: StoredInstall): string {
  if (revokedAt === null) return label;
  return `${label}, revoked on ${new Date(revokedAt).toISOString().slice(0, 10)}`;
}

/** What the `applock` command reads of a collector's database. It writes nothing. */
export interface Reader {
  /** The install with this id, or else those of this customer. With no name, all, in order of id. */
  readonly installs: (idOrCustomer?: string) => AsyncIterable<StoredInstall>;
  /** An install's uploads, to verify as files are, against its `publicKey`. Each is fetched when opened. */
  readonly sources: (logId: string) => Promise<Required<ExportSource>[]>;
  /** Worst first; all of them unless there is a `limit`. */
  readonly rows: (window: TimeWindow, selection?: Selection) => Promise<FleetRow[]>;
  /** The whole fleet in a few groups, for `fleetTotals`. */
  readonly groups: (window: TimeWindow) => Promise<Group[]>;
  readonly events: (request?: EventsRequest) => AsyncIterable<EventBatch>;
}

const PAGE_SIZE = 1_000;

/** Rejects if the database has no tables of this release. */
export async function openReader(db: Database): Promise<Reader> {
  await requireTables(db);
  return readerOf(db);
}

export function readerOf(db: Database): Reader {
  return {
    installs: (name) => installs(db, name),
    sources: (logId) => sources(db, logId),
    rows: (window, selection = {}) => fleetRows(db, window, selection),
    groups: (window) => fleetGroups(db, window),
    events: (request) => events(db, request),
  };
}

async function* installs(db: Database, name?: string): AsyncGenerator<StoredInstall> {
  if (name !== undefined && !isStorable(name)) return;
  const byId = sql`log_id = ${name?.toLowerCase()}`;
  const isId =
    name && (await rowsOf(db, sql`select 1 from applock_installs where ${byId}`)).length > 0;
  const named = isId ? byId : name === undefined ? sql`true` : sql`customer = ${name}`;
  for (let last: string | undefined = ''; last !== undefined;) {
    const page: StoredInstall[] = await rowsOf(
      db,
      sql`select log_id as "logId", customer as label, public_key as "publicKey", uploads,
          ${millisecondsOf(sql`revoked_at`)} as "revokedAt"
        from applock_installs where ${named} and log_id > ${last} order by log_id limit ${PAGE_SIZE}`,
    );
    yield* page;
    last = page[PAGE_SIZE - 1]?.logId;
  }
}

async function sources(db: Database, logId: string): Promise<Required<ExportSource>[]> {
  const stored = sql`from applock_uploads where log_id = ${logId}`;
  const places = await rowsOf<Place>(db, sql`select ${PLACE_COLUMNS} ${stored} ${IN_ORDER}`);
  return places.map((place) => ({
    name: nameOf(place),
    async *open() {
      const body = sql`select body ${stored} and ${PLACE} = ${valuesOf(place)}`;
      for (const row of await rowsOf<{ body: string }>(db, body)) yield row.body;
    },
  }));
}
