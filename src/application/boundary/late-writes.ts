import type { SecretStore } from '../../ports';

interface Writes {
  unanswered: number;
  /** The last value asked for, null for a delete, and whether the keychain has confirmed it. */
  newest: { readonly value: string | null; confirmed: boolean };
}

/**
 * A write that the lock gave up on may still land, on top of a newer one. When it answers, the
 * newer one is made again; until then, reads of that key trust the newer one over the keychain.
 */
export function undoingLateWrites(secrets: SecretStore): SecretStore {
  const byKey = new Map<string, Writes>();

  async function write(key: string, wanted: Writes['newest']): Promise<void> {
    const writes = byKey.get(key) ?? { unanswered: 0, newest: wanted };
    byKey.set(key, writes);
    writes.newest = wanted;
    writes.unanswered++;
    try {
      await (wanted.value === null ? secrets.delete(key) : secrets.set(key, wanted.value));
      wanted.confirmed = true;
    } finally {
      if (writes.newest !== wanted) write(key, writes.newest).catch(() => undefined);
      if (--writes.unanswered === 0) byKey.delete(key);
    }
  }

  return {
    get(key) {
      const newest = byKey.get(key)?.newest;
      return newest?.confirmed ? Promise.resolve(newest.value) : secrets.get(key);
    },
    set: (key, value) => write(key, { value, confirmed: false }),
    delete: (key) => write(key, { value: null, confirmed: false }),
  };
}
