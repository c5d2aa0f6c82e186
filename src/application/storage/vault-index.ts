import * as z from 'zod/mini';
import { parseJson } from '../../format/canonical';
import { count, hash } from '../../format/event-schema';

/** Where one ciphertext is: its slot, how many parts it takes, and the write that made it. */
export type Place = readonly [slot: number, parts: number, write?: number];

/** More than the largest secret takes. It keeps damage from asking for endless calls. */
export const MOST_PARTS = 128;

/** Says where each secret is. It has to fit in one keychain item, so its tags are short. */
export interface VaultIndex {
  /** The vault's public key. Null in an index of version 1, which named none. */
  readonly vault: string | null;
  /** Rises with each write of the index. */
  readonly write: number;
  /** By a keyed hash of each secret's name. A place with no parts hides a secret in `older`. */
  readonly places: Readonly<Record<string, Place>>;
  /** Secrets from an index of version 1, until each is written again. Only an unlock can name them. */
  readonly older: Readonly<Record<string, Place>>;
  /** Parts that may exist, and belong to no secret. */
  readonly loose: readonly Place[];
}

export const emptyIndex = (vault: string): VaultIndex => ({
  vault,
  write: 0,
  places: {},
  older: {},
  loose: [],
});

/** As much of a version 1 tag as `older` keeps. */
export const shortened = (tag: string) => tag.slice(0, 12);

export function placesIn({ places, older, loose }: VaultIndex): Place[] {
  return [...loose, ...Object.values(places), ...Object.values(older)];
}

export function formatIndex(index: VaultIndex): string {
  return JSON.stringify({ v: 2, ...index });
}

/** Null for a damaged one. */
export function parseIndex(text: string): VaultIndex | null {
  const { version1, version2 } = (schemas ??= buildSchemas());
  const stored = parseJson(text);
  const current = z.safeParse(version2, stored).data;
  if (current) return current;
  const old = z.safeParse(version1, stored).data;
  if (!old) return null;
  const older = Object.entries(old.places).map(([tag, place]) => [shortened(tag), place] as const);
  const loose = old.loose ? [old.loose] : [];
  return { vault: null, write: 0, places: {}, older: Object.fromEntries(older), loose };
}

let schemas: ReturnType<typeof buildSchemas> | undefined;

function buildSchemas() {
  const numbers = z.array(count).check(z.minLength(2), z.maxLength(3));
  const place = z.custom<Place>(
    (value) => (z.safeParse(numbers, value).data?.[1] ?? Infinity) <= MOST_PARTS,
  );
  const places = z.catchall(z.object({}), place);
  return {
    version1: z.object({ v: z.literal(1), places, loose: z.nullable(place) }),
    version2: z.object({
      v: z.literal(2),
      vault: hash,
      write: count,
      places,
      older: places,
      loose: z.array(place),
    }),
  };
}
