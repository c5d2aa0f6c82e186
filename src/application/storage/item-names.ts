// Every keychain item that the lock writes. The keychain cannot be listed, so each name can be
// worked out from the anchor, the log or the vault's index.

export const ANCHOR_ITEM = 'applock.anchor';

/** The anchor of a first batch, until that batch is known to have won the log. */
export const provisionalAnchorItem = (seal: string) => `applock.anchor.${seal.slice(0, 32)}`;

export const pinItem = (pinId: number) => `applock.pin.${pinId}`;

/** In the protected store. */
export const deviceKeyItem = (keyId: number) => `applock.key.${keyId}`;

export const VAULT_KEYS_ITEM = 'applock.vault.keys';
export const VAULT_INDEX_ITEM = 'applock.vault.index';
export const vaultPartItem = (slot: number, part: number) => `applock.vault.${slot}.${part}`;
