import type { Failure, IntentResult } from './result';

export type VaultRead = { readonly ok: true; readonly value: string | null } | Failure;

export interface VaultReadOptions {
  /** Waits for the unlock, in place of failing as `locked`. It still fails if the session ends first. */
  readonly wait?: boolean;
}

/**
 * With the option `vault`: up to 32 secrets of 128 KiB each. They can be written whenever there is a
 * session, and read only while the app is unlocked. Any sign-out erases them.
 */
export interface Vault {
  /** Durable once it answers `ok`. */
  readonly set: (name: string, text: string) => Promise<IntentResult>;
  /** The value is null for a name that was never set. */
  readonly get: (name: string, options?: VaultReadOptions) => Promise<VaultRead>;
  readonly delete: (name: string) => Promise<IntentResult>;
  /**
   * For a token's refresh: reads as `get` does, stores what `change` gives (null deletes), and answers
   * with that. Updates of one name run one at a time. The result is stored even if the app has locked
   * meanwhile, and never in a later session. It rejects only with an error of `change`'s own.
   */
  readonly update: (
    name: string,
    change: (old: string | null) => string | null | Promise<string | null>,
    options?: VaultReadOptions,
  ) => Promise<VaultRead>;
}
