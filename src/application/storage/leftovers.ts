import { EMPTY_LEDGER } from '../../domain/ledger';
import type { ProtectedStore, SecretStore } from '../../ports';
import type { Anchor, Leftovers } from './anchor';
import { deviceKeyItem, pinItem } from './item-names';
import type { VaultStore } from './vault-store';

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

/** The keychain outlives a reinstall. */
export async function eraseLeftovers(
  secrets: SecretStore,
  protectedStore: ProtectedStore,
  vaultStore: VaultStore,
  { pinIds, keyIds, vault }: Leftovers,
): Promise<void> {
  for (const id of pinIds) await secrets.delete(pinItem(id));
  for (const id of keyIds) await protectedStore.delete(deviceKeyItem(id));
  await vaultStore.erase(vault === true);
}
