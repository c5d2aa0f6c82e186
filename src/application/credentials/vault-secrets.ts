import { inject, injectable } from 'inversify';
import { utf8Text } from '../../format/utf8';
import type { Random } from '../../ports';
import { failure, OK, type IntentResult } from '../api/result';
import type { VaultRead } from '../api/vault';
import { PORTS } from '../boundary/tokens';
import { refuseIfFull } from '../boundary/vault-arguments';
import { wiping } from '../boundary/wipe';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { Journal } from '../storage/journal';
import { shortened, type VaultIndex } from '../storage/vault-index';
import { VaultStore } from '../storage/vault-store';
import { VaultKey } from './vault-key';

/** Reads and writes one secret of a vault that is ready. Each resolves 'lost' if the index is gone. */
@injectable()
export class VaultSecrets {
  constructor(
    @inject(PORTS.random) private readonly random: Random,
    @inject(Journal) private readonly journal: Journal,
    @inject(Machine) private readonly machine: Machine,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
    @inject(VaultStore) private readonly store: VaultStore,
  ) {}

  async read(name: string): Promise<VaultRead | 'lost'> {
    const cipher = await import('./secret-cipher');
    const index = await this.readIndex();
    if (!index) return 'lost';
    const { current, older } = this.vaultKey.held ?? {};
    const { vault } = index;
    const newer = vault ? index.places[cipher.tagOf(this.journal.anchor, vault, name)] : undefined;
    const place = newer ?? (older && index.older[shortened(cipher.olderTagOf(older, name))]);
    if (!place || place[1] === 0) return { ok: true, value: null };

    const requireActive = this.presence.beginRead();
    const text = await this.store.readCiphertext(place);
    const plain = newer
      ? current &&
        cipher.decryptSecret(
          { vault: current.publicKey, name, write: newer[2] ?? 0 },
          text,
          current,
        )
      : older && cipher.decryptOlderSecret(older, name, text);
    if (plain) return { ok: true, value: wiping(plain, utf8Text) };
    requireActive();
    return failure('damaged');
  }

  /** Null for `plain` deletes. It needs no unlock. */
  async write(
    vault: string,
    name: string,
    plain: Uint8Array | null,
  ): Promise<IntentResult | 'lost'> {
    const cipher = await import('./secret-cipher');
    const index = await this.readIndex();
    if (!index) return 'lost';
    const older = this.vaultKey.held?.older;
    const tag = cipher.tagOf(this.journal.anchor, vault, name);
    const olderTag = older ? shortened(cipher.olderTagOf(older, name)) : null;
    const full = refuseIfFull(othersThan(index, tag, olderTag, plain !== null));
    if (full) return full;
    const encrypt =
      plain &&
      ((write: number) => cipher.encryptSecret({ vault, name, write }, plain, this.random));
    await this.store.change(index, { tag, olderTag, encrypt });
    return OK;
  }

  private async readIndex(): Promise<VaultIndex | null> {
    const requireActive = this.presence.beginRead();
    const index = await this.store.readIndex(this.machine.state.ledger.vaultIdentity);
    if (!index) requireActive();
    return index;
  }
}

/**
 * How many secrets stand in the way of this change. A locked app cannot tell whether a name is among
 * the older ones, so those count only after an unlock, and a delete may need a place to hide one.
 */
function othersThan(
  { places, older }: VaultIndex,
  tag: string,
  olderTag: string | null,
  sets: boolean,
) {
  const [count, olderCount] = [Object.keys(places).length, Object.keys(older).length];
  if (tag in places) return 0;
  if (olderTag === null) return sets || olderCount > 0 ? count : 0;
  if (!sets) return 0;
  return olderTag in older ? count : count + olderCount;
}
