import { member } from './canonical';

export const FORMAT_VERSION = 2;

/** What every record, anchor and export header says of its format. */
export interface Versioned {
  readonly v: number;
  /** The oldest format whose reader may read it, ignoring what it does not know. Not in format 1. */
  readonly minReader?: number;
}

export const WRITTEN_AS = { v: FORMAT_VERSION, minReader: FORMAT_VERSION } as const;

/**
 * How this release must treat a stored value. `known`: every field has its meaning here. `later`:
 * what is unknown may be ignored. `newer`: hands off. Null: it names no format.
 */
export function formatOf(value: unknown): 'known' | 'later' | 'newer' | null {
  const [v, minReader] = [member(value, 'v'), member(value, 'minReader')];
  if (v === 1) return minReader === undefined ? 'known' : null;
  if (typeof v !== 'number' || v < FORMAT_VERSION) return null;
  if (minReader !== FORMAT_VERSION || !Number.isSafeInteger(v)) return 'newer';
  return v === FORMAT_VERSION ? 'known' : 'later';
}
