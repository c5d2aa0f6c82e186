import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import * as z from 'zod/mini';
import { EVENT_TYPES } from '../../format/event-schema';
import { readPublicKey } from '../../audit/read/public-key';
import type { RecordLink } from '../../audit/verdict/verdict';
import type { TimeZone } from '../../audit/words/time-zone';
import type { TimeWindow } from '../../audit/words/window';
import { decodeSaved } from './saved-text';

const KEY_FILE_BYTES = 4_096;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)?)?$/;

export interface KeyArgument {
  readonly key: string;
  readonly file?: string;
}

/** A day, minute or second. Unless it names an offset, its ends are local times, given as if UTC. */
export interface Period {
  readonly first: number;
  readonly last: number;
  readonly local: boolean;
}

export function addPublicKey(value: string, earlier: KeyArgument[] = []): KeyArgument[] {
  const given = readPublicKey(value);
  if (given) return [...earlier, { key: given }];
  const text = textInFile(value, KEY_FILE_BYTES) ?? '';
  const key = readPublicKey(text) ?? readPublicKey(text.replace(/\s/g, ''));
  if (key) return [...earlier, { key, file: value }];
  throw new InvalidArgumentError(
    'Give 64 hexadecimal digits or one Ed25519 public key as PEM or JWK, or a file that holds one.',
  );
}

/** Null unless `path` names a file of at most that size. */
export function textInFile(path: string, mostBytes: number): string | null {
  try {
    const file = statSync(path);
    return file.isFile() && file.size <= mostBytes ? decodeSaved(readFileSync(path)).text : null;
  } catch {
    return null;
  }
}

export function readLink(value: string): RecordLink {
  const [, seq, hash] = /^(\d{1,15}):([0-9a-f]{64})$/.exec(value.trim().toLowerCase()) ?? [];
  if (hash) return { seq: Number(seq), hash };
  throw new InvalidArgumentError('Give SEQ:HASH, as an earlier verdict gives it under "Ends at".');
}

export function addTypes(value: string, earlier: string[] = []): string[] {
  const types = value.split(',').map((name) => {
    const type = EVENT_TYPES.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (type) return type;
    throw new InvalidArgumentError(`The types are ${EVENT_TYPES.join(', ')}.`);
  });
  return [...earlier, ...types];
}

export function readPeriod(value: string): Period {
  const [, day = '', minute, second, fraction, offset] = TIME.exec(value.trim()) ?? [];
  const first = Date.parse(`${day}T${minute ?? '00:00'}${second ?? ''}${offset ?? 'Z'}`);
  // Date.parse would take 30 February as 2 March.
  if (!z.safeParse(z.iso.date(), day).success || Number.isNaN(first)) {
    throw new InvalidArgumentError(
      'Give a date or time such as 2026-01-05, 2026-01-05T09:30 or 2026-01-05T09:30+01:00.',
    );
  }
  const length = fraction ? 1 : second ? 1_000 : minute ? 60_000 : 86_400_000;
  return { first, last: first + length - 1, local: offset === undefined };
}

export function windowOf(
  { since, until }: { since?: Period; until?: Period },
  zone: TimeZone,
): TimeWindow {
  const end = (period: Period | undefined, which: 'first' | 'last') =>
    period?.local ? zone.instantsOf(period[which])[which] : period?.[which];
  const window = { since: end(since, 'first'), until: end(until, 'last') };
  if ((window.since ?? -Infinity) <= (window.until ?? Infinity)) return window;
  throw new Error('--since is later than --until.');
}
