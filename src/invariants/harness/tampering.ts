import { ANCHOR_ITEM, GENESIS, pinItem, readRow, sealBatch, VAULT_KEYS_ITEM } from '../../internal';
import type { Anchor, StoredRecord } from '../../internal';
import type { Damage, Loss, Spoil } from '../scenario';
import type { Environment } from './environment';

// What is done to stored data behind the lock's back. Each notes in `effects` what it came to.

export async function tamper(
  env: Environment,
  damage: Damage,
  backup: readonly StoredRecord[] | null,
): Promise<void> {
  const before = await env.storage.rowsFrom(1);
  const after = damaged(before, damage, backup);
  if (JSON.stringify(after) === JSON.stringify(before)) return;
  await env.storage.replaceLog(after);
  const sameEnd = JSON.stringify(after.slice(-1)) === JSON.stringify(before.slice(-1));
  env.effects.damage = after.length === 0 ? 'all' : sameEnd ? 'middle' : 'end';
  env.emit('tampered');
}

export async function spoil(env: Environment, how: Spoil): Promise<void> {
  const { storage, faults } = env;
  const anchor = faults.switchedOn.size === 0 && (await storage.peek(ANCHOR_ITEM));
  const needsSettingAside = how === 'absurd-row' || how === 'bad-database';
  if (!anchor || (needsSettingAside && !storage.eventStore.setAside)) return;

  if (how === 'garbled-anchor') await storage.secrets.set(ANCHOR_ITEM, '{');
  else if (how === 'bad-database') storage.logBroken = true;
  else if (how === 'newer-format') {
    const newer = anchor.replace(/"v":\d+,"minReader":\d+/, '"v":99,"minReader":99');
    if (newer === anchor) return;
    await storage.secrets.set(ANCHOR_ITEM, newer);
  } else {
    const row = { seq: Number.MAX_SAFE_INTEGER, body: '{}' };
    // A store may well refuse such a number, and then it can never hold one.
    const append = async () => storage.eventStore.append(await storage.eventStore.lastSeq(), [row]);
    if ((await append().catch(() => null)) !== 'appended') return;
  }
  env.effects.spoilt = how;
  env.emit('tampered');
}

/** `anchor` is null while the lock is down, when it is not known which items are in use. */
export async function lose(env: Environment, what: Loss, anchor: Anchor | null): Promise<void> {
  const { device, storage, faults } = env;
  if (what === 'enrolment') device.changeEnrolment();
  else if (what === 'protected-items') device.loseProtectedItems();
  else {
    if (!anchor || env.gate || faults.switchedOn.has('setKeychainLocked')) return;
    const { method, session, vault } = anchor.ledger;
    const sealed = vault === 'ready' && session.status === 'locked' && VAULT_KEYS_ITEM;
    const item = what === 'pin' ? method.pin && pinItem(method.pin.id) : sealed;
    if (!item) return;
    await storage.secrets.delete(item);
  }
  env.effects.lost = what;
}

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
