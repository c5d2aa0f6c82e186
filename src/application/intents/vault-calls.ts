import { failure, OK, type Failure, type IntentResult } from '../api/result';
import type { Vault, VaultRead } from '../api/vault';
import { noSession, readSecret, readSecretName, readWait } from '../boundary/vault-arguments';

/** Single reads and writes, served in the order asked: by the lock, or on the web from memory. */
export interface VaultAccess {
  /** `unknown`: storage has not been read yet. */
  readonly session: 'stopped' | 'unknown' | 'signed-out' | 'signed-in';
  readonly unlocked: boolean;
  onChange(listener: () => void): void;
  read(name: string): Promise<VaultRead>;
  /** Null deletes. */
  write(name: string, plain: Uint8Array | null): Promise<IntentResult>;
}

/** What the calls of one session share. Nothing in it holds up the next session's. */
class Session {
  ended = false;
  /** For each name, the end of its queue of updates. */
  readonly updates = new Map<string, Promise<unknown>>();
  /** For each name that an update has read, the last `set` or `delete` since, if there is one. */
  readonly overtakers = new Map<string, Promise<IntentResult> | null>();
  readonly onEnd = new Set<() => void>();
}

/** The public `vault`. Its waiting, for an unlock or for the network, happens outside the lock's queue. */
export class VaultCalls {
  private session = new Session();
  private seen = { signedIn: false, running: false };
  private stops = 0;
  private readonly awaitingUnlock = new Set<(unlocked: boolean) => void>();

  readonly vault: Vault = {
    get: (name, options) =>
      named(name, () => {
        const wait = readWait(options);
        return typeof wait === 'boolean' ? this.read(this.session, name, wait) : wait;
      }),
    set: (name, text) =>
      named(name, () => {
        const plain = readSecret(text);
        return 'ok' in plain ? plain : this.write(name, plain);
      }),
    delete: (name) => named(name, () => this.write(name, null)),
    update: (name, change, options) =>
      named(name, () => {
        if (typeof change !== 'function') {
          return failure(
            'invalid-argument',
            'update takes a function from the old value to the new.',
          );
        }
        const wait = readWait(options);
        if (typeof wait !== 'boolean') return wait;
        const { session } = this;
        return inOrder(session, name, () => this.update(session, name, change, wait));
      }),
  };

  constructor(private readonly access: VaultAccess) {
    access.onChange(() => this.follow());
  }

  private write(name: string, plain: Uint8Array | null): Promise<IntentResult> {
    const { overtakers } = this.session;
    const result = this.access.write(name, plain);
    if (overtakers.has(name)) overtakers.set(name, result);
    return result;
  }

  private async update(
    session: Session,
    name: string,
    change: Parameters<Vault['update']>[1],
    wait: boolean,
  ): Promise<VaultRead> {
    const old = await this.read(session, name, wait, () => session.overtakers.set(name, null));
    if (!old.ok) return old;
    const value = await change(old.value);
    if (session.ended) return noSession();
    const plain = value === null ? null : readSecret(value);
    if (plain && 'ok' in plain) return plain;
    // A `set` or `delete` that was asked for meanwhile comes later in the order, and so stands.
    // This update is then only as durable as that write.
    const instead = session.overtakers.get(name) ?? (value === old.value ? OK : null);
    if (instead) plain?.fill(0);
    const stored = await (instead ?? this.access.write(name, plain));
    return stored.ok ? { ok: true, value } : stored;
  }

  private async read(
    session: Session,
    name: string,
    wait: boolean,
    onAsking?: () => void,
  ): Promise<VaultRead> {
    const { access, stops } = this;
    while (!session.ended) {
      onAsking?.();
      const read = await access.read(name);
      if (read.ok || !wait || read.reason === 'not-allowed') return read;
      if (access.session === 'signed-out') break;
      if (this.stops !== stops) return failure('not-started');
      if (access.unlocked && read.reason !== 'locked') return read;
      const unlocked =
        access.unlocked || (await new Promise((wake) => this.awaitingUnlock.add(wake)));
      if (!unlocked) return access.session === 'stopped' ? failure('not-started') : noSession();
    }
    return noSession();
  }

  private follow(): void {
    const { session: state } = this.access;
    const { signedIn, running } = this.seen;
    const known = state === 'signed-in' || state === 'signed-out';
    this.seen = {
      signedIn: known ? state === 'signed-in' : signedIn,
      running: state !== 'stopped',
    };
    if (signedIn && state === 'signed-out') {
      const { session } = this;
      this.session = new Session();
      session.ended = true;
      for (const release of session.onEnd) release();
    }

    const stopping = running && state === 'stopped';
    if (stopping) this.stops++;
    if (this.awaitingUnlock.size === 0) return;
    const never = state === 'signed-out' || stopping;
    if (!never && !this.access.unlocked) return;
    for (const wake of this.awaitingUnlock) wake(!never);
    this.awaitingUnlock.clear();
  }
}

async function named<Result>(
  name: unknown,
  use: () => Failure | Promise<Result>,
): Promise<Result | Failure> {
  const read = readSecretName(name);
  return typeof read === 'string' ? use() : read;
}

/** Runs `work` after the updates before it, or as soon as their session has ended. */
function inOrder(
  session: Session,
  name: string,
  work: () => Promise<VaultRead>,
): Promise<VaultRead> {
  const earlier = session.updates.get(name);
  const result = earlier
    ? new Promise<void>((release) => {
        session.onEnd.add(release);
        void earlier.then(() => {
          session.onEnd.delete(release);
          release();
        });
      }).then(work)
    : work();
  const finish = () => session.updates.get(name) === last && session.updates.delete(name);
  const last: Promise<unknown> = result.then(finish, finish);
  session.updates.set(name, last);
  return result;
}
