import { inject, injectable } from 'inversify';
import { usesVault } from '../../domain/credentials';
import { failure, OK, type Failure, type IntentResult } from '../api/result';
import type { VaultRead } from '../api/vault';
import { noSession, vaultIsOff } from '../boundary/vault-arguments';
import { VaultSecrets } from '../credentials/vault-secrets';
import { VaultMaker } from '../effects/vault-maker';
import { VaultWrites } from '../effects/vault-writes';
import { Loop } from '../loop/loop';
import { Cover } from '../state/cover';
import { Exits } from '../state/exits';
import { Machine } from '../state/machine';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import type { VaultAccess } from './vault-calls';

/** The host's reads and writes of its secrets. Each takes a turn, so a sign-out never splits one. */
@injectable()
export class VaultRequests implements VaultAccess {
  constructor(
    @inject(Loop) private readonly loop: Loop,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly runState: RunState,
    @inject(Exits) private readonly exits: Exits,
    @inject(Cover) private readonly cover: Cover,
    @inject(VaultMaker) private readonly maker: VaultMaker,
    @inject(VaultSecrets) private readonly secrets: VaultSecrets,
    @inject(VaultWrites) private readonly writes: VaultWrites,
    @inject(Signals) private readonly signals: Signals,
  ) {}

  get session(): VaultAccess['session'] {
    const { installed, session } = this.machine.state.ledger;
    if (!this.runState.running) return 'stopped';
    if (this.exits.postponedSignOut) return 'signed-out';
    if (!installed) return 'unknown';
    return session.status === 'signed-out' ? 'signed-out' : 'signed-in';
  }

  get unlocked(): boolean {
    return this.cover.unlocked;
  }

  onChange(listener: () => void): void {
    this.signals.changed.listen(listener);
  }

  async read(name: string): Promise<VaultRead> {
    let read: VaultRead = { ok: true, value: null };
    const turn = await this.loop.run({ act: async () => (read = await this.readNow(name)) });
    if (!turn.ok) return turn;
    // The rest of the turn may have found that the app has locked.
    return this.unlocked ? read : failure('locked');
  }

  /** A write needs only the keychain, so it is made even while the lock is unavailable. */
  async write(name: string, plain: Uint8Array | null): Promise<IntentResult> {
    let taken: Promise<IntentResult> | undefined;
    const take = () =>
      (taken ??= Promise.resolve(this.refuseWrite() ?? this.writes.take(name, plain)));
    const turn = await this.loop.run({
      act: take,
      onFault: () => (this.session === 'signed-in' ? take() : null),
    });
    const result = (await taken?.catch(() => turn)) ?? turn;
    if (!this.writes.has(name)) plain?.fill(0);
    return result;
  }

  private refuseWrite(): Failure | null {
    if (!usesVault(this.machine.state.ledger)) return vaultIsOff();
    return this.session === 'signed-in' ? null : noSession();
  }

  private async readNow(name: string): Promise<VaultRead> {
    if (!usesVault(this.machine.state.ledger)) return vaultIsOff();
    if (!this.unlocked) return this.session === 'signed-in' ? failure('locked') : noSession();
    // The unlock may have been decided earlier in this very turn.
    await this.maker.run();
    const stored = this.writes.has(name) ? await this.writes.flush() : OK;
    if (!stored.ok) return stored;
    const { vault } = this.machine.state.ledger;
    if (vault === 'absent') return { ok: true, value: null };
    if (vault === 'stale') {
      return failure('unavailable', 'The vault is not ready: the last one has yet to be erased.');
    }
    return this.writes.attempt(this.secrets.read(name));
  }
}
