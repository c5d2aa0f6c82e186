import { BIOMETRICS, type Biometrics, type PromptOutcome } from '../../domain/vocabulary';
import type { ProtectedRead, ProtectedStore } from '../../ports';
import { messageOf } from '../common/native-error';

export type PromptFailure = Exclude<PromptOutcome, 'success'>;

/** One native module's protected items. */
export type ProtectedItems = Omit<ProtectedStore, 'refusal'>;

/** Loads the module that enforces a setting, or throws an error that names the fix. */
export type Enforcer = () => ProtectedItems;

export function refusing(sentence: string): Enforcer {
  return () => {
    throw new Error(sentence);
  };
}

/** A new item is a proof only when the very value that was saved comes back. */
export function proofOf(read: ProtectedRead, saved: string): PromptOutcome {
  if (read.outcome === 'missing' || (read.outcome === 'success' && read.value !== saved)) {
    throw new Error('The keychain did not give back the protected item.');
  }
  return read.outcome;
}

/** Loads no module until it is used, so that a host without the vault needs none of them. */
export function createProtectedStoreOver(enforcers: Record<Biometrics, Enforcer>): ProtectedStore {
  function refusal(biometrics: Biometrics): string | null {
    try {
      enforcers[biometrics]();
      return null;
    } catch (error) {
      return messageOf(error);
    }
  }

  return {
    refusal,
    create: async (key, value, protection) =>
      enforcers[protection.biometrics]().create(key, value, protection),
    read: async (key, protection) => enforcers[protection.biometrics]().read(key, protection),
    async delete(key) {
      const usable = BIOMETRICS.filter((biometrics) => refusal(biometrics) === null);
      for (const enforcer of new Set(usable.map((biometrics) => enforcers[biometrics]))) {
        await enforcer().delete(key);
      }
    },
  };
}
