import { EMPTY_LEDGER } from '../../domain/ledger';
import { readRow } from '../../format/record';
import type { EventStore } from '../../ports';
import type { Anchor, Leftovers } from './anchor';
import { scan } from './scan';

export function leftoversOf(replaced: Anchor | null): Leftovers {
  const { method, deviceKeys } = replaced?.ledger ?? EMPTY_LEDGER;
  const all = (current: { id: number } | null, stale: readonly number[]) =>
    current ? [current.id, ...stale] : stale;
  return (
    replaced?.leftovers ?? {
      pinIds: all(method.pin, method.stalePinIds),
      keyIds: all(deviceKeys.current, deviceKeys.staleIds),
      ...(replaced?.ledger.vault !== 'absent' && { vault: true }),
    }
  );
}

/** Without a readable anchor, the log still says which items were named and never erased. */
export async function leftoversInLog(store: EventStore): Promise<Leftovers> {
  const [pinIds, keyIds] = [new Set<number>(), new Set<number>()];
  await scan(store, 1, (row) => {
    const record = readRow(row);
    if (record && 'pinId' in record)
      pinIds[record.type === 'PinErased' ? 'delete' : 'add'](record.pinId);
    if (record && 'keyId' in record)
      keyIds[record.type === 'DeviceKeyErased' ? 'delete' : 'add'](record.keyId);
    return true;
  }).catch(() => undefined);
  // They have to fit in the anchor, whatever an edited log says.
  const newest = (ids: Set<number>) => [...ids].slice(-8);
  return { pinIds: newest(pinIds), keyIds: newest(keyIds), vault: true };
}
