import type { LockEvent } from '../domain/events';
import { member } from './canonical';

/** The newest format that this release reads and writes. */
export const FORMAT_VERSION = 3;
/** Through this format a value has exactly its fields. After it, unknown ones are ignored. */
export const LAST_EXACT_FORMAT = 2;

/** What every record, anchor and export header says of its format. */
export interface Versioned {
  readonly v: number;
  /** The oldest format whose reader may read it, ignoring what it does not know. Not in format 1. */
  readonly minReader?: number;
}

// Each value is written in the oldest format that can hold it, so that an app which uses nothing new
// stores what it always did, and can be rolled back.
export const FORMAT_2 = { v: 2, minReader: 2 } as const;
export const FORMAT_3_FOR_ALL = { v: 3, minReader: 2 } as const;
export const FORMAT_3 = { v: 3, minReader: 3 } as const;

export function formatFor(event: LockEvent): Required<Versioned> {
  switch (event.type) {
    // A reader of format 2 would misjudge these, or what follows from them.
    case 'SessionNamed':
    case 'VaultUpgraded':
      return FORMAT_3;
    case 'AttemptStarted':
      return event.backup ? FORMAT_3 : FORMAT_2;
    case 'DeviceAuthSucceeded':
    case 'DeviceAuthFailed':
      if (event.purpose === 'renew' || event.purpose === 'verify-current') return FORMAT_3;
      break;
    case 'PolicyAdopted':
      return event.policy.confirmMethodChange ? FORMAT_3 : FORMAT_2;
    case 'VaultReserved':
      if (event.locked) return FORMAT_3;
      return event.publicKey ? FORMAT_3_FOR_ALL : FORMAT_2;
    case 'LogPruned':
      return event.unsentFrom === undefined ? FORMAT_2 : FORMAT_3_FOR_ALL;
    case 'SignOutRequested':
    case 'RequestSealed':
      return FORMAT_3_FOR_ALL;
  }
  return 'receiptKey' in event || 'details' in event ? FORMAT_3_FOR_ALL : FORMAT_2;
}

/**
 * How this release must treat a stored value. `exact`: every field must have its meaning here.
 * `open`: what is unknown may be ignored. `newer`: hands off. Null: it names no format.
 */
export function formatOf(value: unknown): 'exact' | 'open' | 'newer' | null {
  const [v, minReader] = [member(value, 'v'), member(value, 'minReader')];
  if (v === 1) return minReader === undefined ? 'exact' : null;
  if (typeof v !== 'number' || v < LAST_EXACT_FORMAT) return null;
  if (v === LAST_EXACT_FORMAT) return minReader === v ? 'exact' : 'newer';
  const readable = minReader === LAST_EXACT_FORMAT || minReader === FORMAT_VERSION;
  return readable && Number.isSafeInteger(v) ? 'open' : 'newer';
}
