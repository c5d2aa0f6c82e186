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

/** What secrets are encrypted to. It also names the vault, so no other session's items fit it. */
export interface VaultIdentity {
  readonly publicKey: string;
  /** The vault began in format 2, and may still hold secrets under that format's key. */
  readonly upgraded?: true;
}

export function evolveVaultIdentity(identity: VaultIdentity | undefined, event: LockEvent) {
  switch (event.type) {
    case 'VaultReserved':
      return event.publicKey ? { publicKey: event.publicKey } : undefined;
    case 'VaultUpgraded':
      return { publicKey: event.publicKey, upgraded: true } as const;
    case 'VaultErased':
      return undefined;
    default:
      return identity;
  }
}
