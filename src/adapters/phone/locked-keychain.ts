import type { SecretStore } from '../../ports';
import { messageOf } from '../common/native-error';

/** Exists only for a moment. The lock has no item of this name. */
const TRIAL_ITEM = 'unlocked-trial';

/** Both modules' words for errSecInteractionNotAllowed. */
const saysLocked = (error: unknown) => messageOf(error).includes('User interaction is not allowed');

/**
 * A delete needs no decryption, so a locked iPhone may allow one while it refuses reads and writes.
 * The lock would take that for a broken keychain. So after a refusal, deletes wait for a write to work.
 */
export function refusingDeletesWhileLocked(store: SecretStore): SecretStore {
  let mayBeLocked = false;

  function noteRefusal(error: unknown): never {
    mayBeLocked ||= saysLocked(error);
    throw error;
  }

  async function requireUnlocked(): Promise<void> {
    try {
      await store.set(TRIAL_ITEM, 'yes');
      await store.delete(TRIAL_ITEM);
    } catch (error) {
      // A full disk, say, is no reason to keep a secret.
      if (saysLocked(error)) throw error;
    }
    mayBeLocked = false;
  }

  return {
    get: (key) => store.get(key).catch(noteRefusal),
    set: (key, value) => store.set(key, value).catch(noteRefusal),
    async delete(key) {
      if (mayBeLocked) await requireUnlocked();
      return store.delete(key).catch(noteRefusal);
    },
  };
}
