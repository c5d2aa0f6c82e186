/**
 * The keychain: private to this device and left out of backups. Keys match `[\w.-]+` and values
 * stay under 2 KB. A store that cannot be reached rejects; it never answers "not found".
 */
export interface SecretStore {
  get(key: string): Promise<string | null>;
  /** Durable and atomic: after a kill the key holds the old value or the new one. */
  set(key: string, value: string): Promise<void>;
  /**
   * Resolves only once the key is gone. Deleting a missing key succeeds. While the phone is merely
   * locked it must reject too, or the lock takes the keychain for broken.
   */
  delete(key: string): Promise<void>;
  /**
   * For `startOver()`, where one key of the system's guards every item, and deleting an item cannot
   * replace it: gives up every item, and goes on under a new key. After a kill the store is the old
   * one or the new. Without this, a key that stays broken leaves the lock unavailable.
   */
  abandon?(): Promise<void>;
}
