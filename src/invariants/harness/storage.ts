import type { FakeDevice } from '../../adapters/fake-device';
import type { EventStore, SecretStore, StoredRecord } from '../../index';

type Opener<Store> = (name: string) => Closable<Store> | Promise<Closable<Store>>;
type Closable<Store> = Store & { close?(): unknown };

/**
 * The host's own stores. Each is opened at every launch, and closed, if it can be, when the process
 * ends. A name used before must give the same data, and a new name an empty store.
 */
export interface StorageAdapters {
  readonly eventStore?: Opener<EventStore>;
  readonly secrets?: Opener<SecretStore>;
}

const EVERY_ROW = 1_000_000;

function freshName(): string {
  return `applock-${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

/** The log and keychain: the host's where it gave one, and otherwise the fake device's. */
export class Storage {
  /** The log's file will not open, until it is set aside or deleted. */
  logBroken = false;
  private logName = freshName();
  private keychainName = freshName();
  private hostLog: Closable<EventStore> | undefined;
  private hostKeychain: Closable<SecretStore> | undefined;

  constructor(
    private readonly device: FakeDevice,
    private readonly adapters: StorageAdapters,
  ) {}

  get eventStore(): EventStore {
    return this.hostLog ?? this.device.ports.eventStore;
  }

  get secrets(): SecretStore {
    return this.hostKeychain ?? this.device.ports.secrets;
  }

  async open(): Promise<void> {
    this.hostLog = await this.adapters.eventStore?.(this.logName);
    this.hostKeychain = await this.adapters.secrets?.(this.keychainName);
  }

  async close(): Promise<void> {
    const stores = [this.hostLog, this.hostKeychain];
    this.hostLog = this.hostKeychain = undefined;
    for (const store of stores) await store?.close?.();
  }

  refuseIfBroken(call: string): void {
    if (call === 'eventStore.setAside') this.logBroken = false;
    if (!this.logBroken || !call.startsWith('eventStore.')) return;
    throw Object.assign(new Error('file is not a database'), { code: 'damaged' });
  }

  loseLog(): void {
    this.logBroken = false;
    this.logName = freshName();
  }

  loseKeychain(): void {
    this.keychainName = freshName();
  }

  rowsFrom(seq: number): Promise<StoredRecord[]> {
    return this.eventStore.read(seq, EVERY_ROW);
  }

  /** Reads a locked keychain too. */
  async peek(key: string): Promise<string | null> {
    return this.hostKeychain ? this.hostKeychain.get(key) : (this.device.keychain()[key] ?? null);
  }

  /** The port cannot edit a row, so a host's log is swapped for a new one that holds `rows`. */
  async replaceLog(rows: readonly StoredRecord[]): Promise<void> {
    if (!this.hostLog) {
      this.device.restoreLog(rows);
      return;
    }
    await this.hostLog.close?.();
    this.logName = freshName();
    this.hostLog = await this.adapters.eventStore?.(this.logName);
    if (rows.length > 0) await this.eventStore.append(0, rows);
  }
}
