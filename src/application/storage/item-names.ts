// Every keychain item that the lock writes. The keychain cannot be listed, so each name can be
// worked out from the anchor, the log or the vault's index.

export const ANCHOR_ITEM = 'applock.anchor';

/** The anchor of a first batch, until that batch is known to have won the log. */
export const provisionalAnchorItem = (seal: string) => `applock.anchor.${seal.slice(0, 32)}`;

/** A sign-out that was asked for while it could not be recorded. */
export const OWED_SIGN_OUT_ITEM = 'applock.sign-out';

/** How far the log has been uploaded. Only a host that calls `uploadAudit` has it. */
export const UPLOAD_ITEM = 'applock.upload';

/** Holds nothing. Writing or deleting it shows whether the keychain answers at all. */
export const PROBE_ITEM = 'applock.probe';

export const pinItem = (pinId: number) => `applock.pin.${pinId}`;

/** In the protected store. */
export const deviceKeyItem = (keyId: number) => `applock.key.${keyId}`;

export const VAULT_KEYS_ITEM = 'applock.vault.keys';
/** The second is used only once a write of the first has hung. */
export const VAULT_INDEX_ITEMS = ['applock.vault.index', 'applock.vault.spare-index'] as const;
export const vaultPartItem = (slot: number, part: number) => `applock.vault.${slot}.${part}`;
