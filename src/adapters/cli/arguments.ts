import { readFileSync, statSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import * as z from 'zod/mini';
import { EVENT_TYPES } from '../../format/event-schema';

const KEY = /^[0-9a-f]{64}$/i;
const KEY_FILE_BYTES = 1_024;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)?)?$/;

export function addPublicKey(value: string, earlier: string[] = []): string[] {
  const key = KEY.test(value.trim()) ? value.trim() : keyInFile(value);
  if (KEY.test(key)) return [...earlier, key];
  throw new InvalidArgumentError('Give 64 hexadecimal digits, or a file that holds them.');
}

function keyInFile(path: string): string {
  try {
    const file = statSync(path);
    if (!file.isFile() || file.size > KEY_FILE_BYTES) return '';
    // Without its byte-order mark and zero bytes, hex reads the same in UTF-16 as in UTF-8.
    return readFileSync(path, 'latin1').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|[\s\0]/g, '');
  } catch {
    return '';
  }
}

export function addTypes(value: string, earlier: string[] = []): string[] {
  const types = value.split(',').map((name) => {
    const type = EVENT_TYPES.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (type) return type;
    throw new InvalidArgumentError(`The types are ${EVENT_TYPES.join(', ')}.`);
  });
  return [...earlier, ...types];
}

/** The first and last millisecond of the day, minute or second that `value` names. */
export function readPeriod(value: string): { first: number; last: number } {
  const [, day = '', minute, second, fraction, zone = 'Z'] = TIME.exec(value.trim()) ?? [];
  const first = Date.parse(`${day}T${minute ?? '00:00'}${second ?? ''}${zone}`);
  // Date.parse would take 30 February as 2 March.
  if (!z.safeParse(z.iso.date(), day).success || Number.isNaN(first)) {
    throw new InvalidArgumentError(
      'Give a date or time such as 2026-01-05, 2026-01-05T09:30 (UTC) or 2026-01-05T09:30+01:00.',
    );
  }
  const length = fraction ? 1 : second ? 1_000 : minute ? 60_000 : 86_400_000;
  return { first, last: first + length - 1 };
}
