import { ANCHOR_ITEM, pinItem, VAULT_KEYS_ITEM } from '../../internal';
import type { Anchor, StoredRecord } from '../../internal';
import type { Damage, Loss, Spoil } from '../scenario';
import { damaged } from './damage';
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
