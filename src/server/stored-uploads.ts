import { CHECKPOINT_VERSION, type Checkpoint } from '../audit/check/resumable';
import type { Counts } from '../audit/fleet/install-row';
import { rowsOf, sql, type Database, type Sql } from './sql';

/** Where an upload stands among its install's, in the order that the verifier reads them. */
export interface Place {
  readonly afterSeq: number;
  readonly exportedAt: number;
  readonly digest: string;
  /** Counts the install's uploads as they arrived, from 1. */
  readonly number: number;
}

export interface StoredUpload extends Place {
  readonly body: string;
}

/** Kept with each upload: what it and all before it come to. */
export interface Progress {
  readonly v: number;
  readonly check: Checkpoint;
  readonly counts: Counts;
}

export const BEFORE_ALL: Place = { afterSeq: -1, exportedAt: 0, digest: '', number: 0 };

export const PLACE = sql`(after_seq, exported_at, digest, number)`;
export const PLACE_COLUMNS = sql`after_seq::float8 as "afterSeq", exported_at::float8 as "exportedAt", digest, number`;
export const IN_ORDER = sql`order by after_seq, exported_at, digest, number`;

const PAGE_SIZE = 16;

export const nameOf = ({ number }: Pick<Place, 'number'>) => `Upload ${number}`;

export function valuesOf({ afterSeq, exportedAt, digest, number }: Place): Sql {
  return sql`(${afterSeq}::bigint, ${exportedAt}::bigint, ${digest}::text, ${number}::int)`;
}

/** A subquery: the last upload before `place`, to go on from. */
export function lastBefore(logId: string, place: Sql): Sql {
  return sql`select ${PLACE_COLUMNS}, checkpoint from applock_uploads
    where log_id = ${logId} and ${PLACE} < ${place}
    order by after_seq desc, exported_at desc, digest desc, number desc limit 1`;
}

export type Previous = (Place & { readonly checkpoint: string }) | { readonly checkpoint: null };

/** Another release's checkpoint is of no use, so the install's uploads are then read from the start. */
export function resumePoint(previous: Previous): { after: Place; progress?: Progress } {
  if (previous.checkpoint === null) return { after: BEFORE_ALL };
  const progress = JSON.parse(previous.checkpoint) as Progress;
  return progress.v === CHECKPOINT_VERSION ? { after: previous, progress } : { after: BEFORE_ALL };
}

/** Those after `after`, and no further than `through`. */
export async function* uploadsBetween(
  db: Database,
  logId: string,
  after: Place,
  through?: Place,
): AsyncGenerator<StoredUpload> {
  const end = through ? sql`and ${PLACE} <= ${valuesOf(through)}` : sql``;
  for (let last: Place | undefined = after; last;) {
    const page: StoredUpload[] = await rowsOf(
      db,
      sql`select ${PLACE_COLUMNS}, body from applock_uploads
        where log_id = ${logId} and ${PLACE} > ${valuesOf(last)} ${end}
        ${IN_ORDER} limit ${PAGE_SIZE}`,
    );
    yield* page;
    last = page[PAGE_SIZE - 1];
  }
}
