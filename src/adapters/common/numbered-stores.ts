import type { SecretStore } from '../../ports';

/** Written once in each store after the first. The lock has no item of this name. */
const MARK = 'store-in-use';

/** Ends the search of a module that claims to have every item. */
const MOST_STORES = 1000;

/** Stores that share no keystore key. Number 0 is the one that every install begins with. */
export interface NumberedStores {
  at(number: number): SecretStore;
  /** Whether the item is there, even if its keystore key is broken. */
  has(number: number, key: string): Promise<boolean>;
}

/**
 * Uses the last store that is marked, and abandons it by marking the next. That is one write, so a
 * kill leaves the old store or the new. An install that never abandons writes nothing more.
 * It pays one more read at launch, and can still be rolled back.
 */
export function createAbandonableStore(stores: NumberedStores): Required<SecretStore> {
  // The number is kept, never the search: one that hangs must not hold up a retry.
  let known: number | null = null;

  async function inUse(): Promise<number> {
    if (known !== null) return known;
    let last = 0;
    while (await stores.has(last + 1, MARK)) {
      if (++last >= MOST_STORES)
        throw new Error('The keychain cannot say which service is in use.');
    }
    return (known ??= last);
  }

  return {
    get: async (key) => stores.at(await inUse()).get(key),
    set: async (key, value) => stores.at(await inUse()).set(key, value),
    async delete(key) {
      const number = await inUse();
      await stores.at(number).delete(key);
      // A broken key may come back to life, and what was erased must not come back with it.
      for (let earlier = 0; earlier < number; earlier++) {
        const abandoned = stores.at(earlier);
        await abandoned.delete(key).catch(() => undefined);
      }
    },
    async abandon() {
      const next = (await inUse()) + 1;
      // The module drops a mark whose key is lost. A later one would then draw the next launch past.
      await stores.at(next + 1).delete(MARK);
      await stores.at(next).set(MARK, 'yes');
      known = Math.max(known ?? 0, next);
    },
  };
}
