import type { LockEvent } from '../events';

/** `stale`: the keychain may hold items of a vault that is unfinished, or whose session is over. */
export const VAULT_STATES = ['absent', 'stale', 'ready'] as const;
export type VaultState = (typeof VAULT_STATES)[number];

export function evolveVault(vault: VaultState, event: LockEvent): VaultState {
  switch (event.type) {
    case 'VaultReserved':
      return 'stale';
    case 'VaultCreated':
      return 'ready';
    case 'VaultErased':
      return 'absent';
    case 'SignedOut':
      return vault === 'ready' ? 'stale' : vault;
    default:
      return vault;
  }
}
