import { inject, injectable } from 'inversify';
import { Fault } from '../api/fault';
import { failure, OK, type Failure, type IntentResult } from '../api/result';
import type { Settings } from '../boundary/options';
import { SETTINGS } from '../boundary/tokens';
import { refuseIfFull } from '../boundary/vault-arguments';
import { VaultSecrets } from '../credentials/vault-secrets';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { VaultMaker } from './vault-maker';

const NOT_READY = 'The vault is not ready: the last one has yet to be erased, or storage is down.';

/**
 * Stores the host's writes, in order. One that storage fails stays in memory until it is stored or
 * its session ends: a refresh may be answered just as the phone, and so its keychain, locks.
 */
@injectable()
export class VaultWrites {
  /** By name, oldest first. Null deletes. */
  private readonly unstored = new Map<string, Uint8Array | null>();
  /** The visit in which storage was last tried. Null once it has taken a record since. */
  private triedInVisit: number | null = null;

  constructor(
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly runState: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(VaultMaker) private readonly maker: VaultMaker,
    @inject(VaultSecrets) private readonly secrets: VaultSecrets,
    @inject(Signals) signals: Signals,
  ) {
    signals.recorded.listen(() => (this.triedInVisit = null));
    signals.changed.listen(() => {
      if (machine.state.ledger.session.status !== 'signed-out') return;
      for (const name of this.unstored.keys()) this.forget(name);
    });
  }

  has(name: string): boolean {
    return this.unstored.has(name);
  }

  /** Takes over `plain`, and wipes it once it is stored. */
  async take(name: string, plain: Uint8Array | null): Promise<IntentResult> {
    this.forget(name);
    const full = refuseIfFull(this.unstored.size);
    if (full) return full;
    this.unstored.set(name, plain);
    return this.flush(name);
  }

  /** Tries again only when storage may have recovered, since a try that hangs holds up the loop. */
  async run(): Promise<void> {
    const due = this.triedInVisit !== this.presence.now.activations;
    if (due && this.unstored.size > 0) await this.flush();
  }

  /** Stops at the first write that storage fails. Otherwise gives the result for `wanted`. */
  async flush(wanted?: string): Promise<IntentResult> {
    if (this.runState.ready) await this.maker.prepareForWrite();
    this.triedInVisit = this.presence.now.activations;
    const { vault, vaultIdentity } = this.machine.state.ledger;
    if (vault !== 'ready' || !vaultIdentity) return failure('unavailable', NOT_READY);
    let answer = OK;
    for (const [name, plain] of this.unstored) {
      const result = await this.attempt(this.secrets.write(vaultIdentity.publicKey, name, plain));
      if (!result.ok && result.reason !== 'too-large') return result;
      this.forget(name);
      if (name === wanted) answer = result;
    }
    return answer;
  }

  /** An error fails this one read or write: the lock's own state is sound. */
  async attempt<Result>(work: Promise<Result | 'lost'>): Promise<Result | Failure> {
    const result = await work.catch((error: unknown) => {
      // Any other error was thrown while handling the secret, and might quote it.
      const fault = error instanceof Fault ? error : new Fault('internal');
      if (fault.code !== 'not-active') this.settings.reportError(fault);
      return failure('unavailable', fault.message);
    });
    if (result !== 'lost') return result;
    if (this.runState.ready) await this.machine.execute({ type: 'NoteVaultKeyMissing' });
    return failure('damaged', 'The vault is gone from the keychain.');
  }

  private forget(name: string): void {
    this.unstored.get(name)?.fill(0);
    this.unstored.delete(name);
  }
}
