import type { SecretStore } from '../../ports';

/** A value for a key, or null to delete it. */
interface Write {
  readonly value: string | null;
  confirmed: boolean;
}

/** Kept for a key only while the keychain owes an answer to a write of it. */
interface Unsettled {
  newest: Write;
  unanswered: number;
}

/**
 * The lock stops waiting for a write at its deadline, but cannot call it back: it may still land,
 * on top of a newer one. So when an overtaken write answers, the newest is made again. Until then
 * the keychain may hold either, so once the newest is confirmed, a read gets it from here.
 */
export function undoingLateWrites(secrets: SecretStore): SecretStore {
  const unsettled = new Map<string, Unsettled>();

  async function send(key: string, write: Write): Promise<void> {
    await (write.value === null ? secrets.delete(key) : secrets.set(key, write.value));
    write.confirmed = true;
  }

  /** The caller waits for its own write alone. A repair may hang too, so it runs beside. */
  function begin(key: string, value: string | null): Promise<void> {
    const write = { value, confirmed: false };
    const entry = unsettled.get(key) ?? { newest: write, unanswered: 0 };
    unsettled.set(key, entry);
    entry.newest = write;
    entry.unanswered++;
    const answer = send(key, write);
    const repair = () => repairAfter(key, entry, write);
    void answer.then(repair, repair);
    return answer;
  }

  /** Even a write that failed may have landed. A repair that fails has nobody to tell. */
  async function repairAfter(key: string, entry: Unsettled, answered: Write): Promise<void> {
    let last = answered;
    while (last !== entry.newest) {
      last = entry.newest;
      await send(key, last).catch(() => undefined);
    }
    if (--entry.unanswered === 0) unsettled.delete(key);
  }

  return {
    get(key) {
      const newest = unsettled.get(key)?.newest;
      return newest?.confirmed ? Promise.resolve(newest.value) : secrets.get(key);
    },
    set: (key, value) => begin(key, value),
    delete: (key) => begin(key, null),
  };
}
