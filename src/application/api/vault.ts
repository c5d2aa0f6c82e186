import type { Failure, IntentResult } from './result';

export type VaultRead = { readonly ok: true; readonly value: string | null } | Failure;

/**
 * With the option `vault`: up to 32 secrets of 128 KiB each, encrypted under a key that is in
 * memory only while the app is unlocked. Any sign-out erases them. Nothing here rejects.
 */
export interface Vault {
  readonly set: (name: string, text: string) => Promise<IntentResult>;
  /** The value is null for a name that was never set. */
  readonly get: (name: string) => Promise<VaultRead>;
  readonly delete: (name: string) => Promise<IntentResult>;
}
