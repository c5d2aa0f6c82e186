import { GENESIS, readRow, sealBatch, type StoredRecord } from '../../internal';
import type { Damage } from '../scenario';

const FORGERS_KEY = 'f'.repeat(64);

/** The log as someone who can edit its file, but cannot read the keychain, might leave it. */
export function damaged(
  rows: readonly StoredRecord[],
  { kind, depth }: Damage,
  backup: readonly StoredRecord[] | null,
): readonly StoredRecord[] {
  const index = Math.max(0, rows.length - 1 - depth);
  const [target, neighbour, last] = [rows[index], rows[index - 1], rows[rows.length - 1]];
  if (!target || !last) return backup ?? rows;
  const withBody = (row: StoredRecord, body: string) => ({ seq: row.seq, body });

  switch (kind) {
    case 'edit': {
      const body = target.body.replace(/"at":(-?)\d/, '"at":$199');
      return rows.map((row) => (row === target ? withBody(row, body) : row));
    }
    case 'remove':
      return rows.filter((row) => row !== target);
    case 'swap':
      if (!neighbour) return rows;
      return [
        ...rows.slice(0, index - 1),
        withBody(neighbour, target.body),
        withBody(target, neighbour.body),
        ...rows.slice(index + 1),
      ];
    case 'cut':
      return rows.slice(0, index);
    case 'forge':
      return [...rows, ...forgeUnlock(last)];
    case 'roll-back':
      return backup ?? rows.slice(0, index);
    case 'empty':
      return [];
  }
}

/** Well formed and well chained: only the seal is wrong. */
function forgeUnlock(last: StoredRecord): StoredRecord[] {
  const events = [
    { type: 'PinVerified', purpose: 'unlock' },
    { type: 'Unlocked', proof: 'pin' },
  ] as const;
  const after = { seq: last.seq, hash: readRow(last)?.hash ?? GENESIS };
  return sealBatch(events, after, 0, FORGERS_KEY).rows;
}
