import { bytesToHex } from '@noble/hashes/utils.js';
import { inject, injectable } from 'inversify';
import { usesVault } from '../../domain/credentials';
import { utf8Text } from '../../format/utf8';
import type { Random, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { failure, OK, type IntentResult } from '../api/result';
import type { VaultRead } from '../api/vault';
import type { Settings } from '../boundary/options';
import { PORTS, SETTINGS } from '../boundary/tokens';
import { readSecret, readSecretName, refuseIfFull, vaultIsOff } from '../boundary/vault-arguments';
import { VaultKey } from '../credentials/vault-key';
import { Loop } from '../loop/loop';
import { Cover } from '../state/cover';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { keyedHash } from '../storage/keyed-hash';
import {
  readCiphertext,
  readIndex,
  replaceCiphertext,
  type VaultIndex,
} from '../storage/vault-items';

interface Entry {
  readonly key: Uint8Array;
  readonly index: VaultIndex;
  readonly tag: string;
}

/** The host's reads and writes of its secrets. Each takes a turn, so a sign-out never splits one. */
@injectable()
export class VaultRequests {
  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.random) private readonly random: Random,
    @inject(SETTINGS) private readonly settings: Settings,
    @inject(Loop) private readonly loop: Loop,
    @inject(Machine) private readonly machine: Machine,
    @inject(Cover) private readonly cover: Cover,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(VaultKey) private readonly vaultKey: VaultKey,
  ) {}

  async get(name: unknown): Promise<VaultRead> {
    const read = { value: null as string | null };
    const result = await this.withEntry(name, async ({ key, index, tag }) => {
      const place = index.places[tag];
      if (!place) return OK;
      const { decrypt, isCiphertext } = await import('../credentials/ciphers');
      const requireActive = this.presence.beginRead();
      const stored = await readCiphertext(this.secrets, place);
      if (!this.cover.unlocked) return failure('locked');
      const plain = isCiphertext(stored) ? decrypt(key, tag, stored) : null;
      if (!plain) requireActive();
      read.value = plain && utf8Text(plain);
      return plain ? OK : failure('damaged');
    });
    if (!result.ok) return result;
    // The rest of the turn may have found that the app has locked.
    return this.cover.unlocked ? { ok: true, value: read.value } : failure('locked');
  }

  async set(name: unknown, text: unknown): Promise<IntentResult> {
    const plain = readSecret(text);
    if (!(plain instanceof Uint8Array)) return plain;
    return this.withEntry(name, async ({ key, index, tag }) => {
      const full = refuseIfFull(Object.keys(index.places).filter((each) => each !== tag).length);
      if (full) return full;
      const { encrypt } = await import('../credentials/ciphers');
      await replaceCiphertext(this.secrets, index, tag, encrypt(key, tag, plain, this.random));
      return OK;
    });
  }

  delete(name: unknown): Promise<IntentResult> {
    return this.withEntry(name, async ({ index, tag }) => {
      if (index.places[tag]) await replaceCiphertext(this.secrets, index, tag, null);
      return OK;
    });
  }

  private async withEntry(given: unknown, use: (entry: Entry) => Promise<IntentResult>) {
    const name = readSecretName(given);
    if (typeof name !== 'string') return name;
    return this.loop.run({
      act: async () => {
        if (!usesVault(this.machine.state.ledger)) return vaultIsOff();
        const key = this.vaultKey.current;
        if (!this.cover.unlocked) return failure('locked');
        if (!key)
          return failure(
            'unavailable',
            'The vault is not ready: it waits for Unlock Setup, or for the last one to be erased.',
          );
        const tag = bytesToHex(keyedHash(key, 'secret-name', name)).slice(0, 24);
        const result = await this.onIndex((index) => use({ key, index, tag }));
        if (result) return result;
        await this.machine.execute({ type: 'NoteVaultKeyMissing' });
        return failure('damaged', 'The vault is gone from the keychain.');
      },
    });
  }

  /** Null when the index is lost. An error fails this request alone: the lock's state is sound. */
  private async onIndex(use: (index: VaultIndex) => Promise<IntentResult>) {
    try {
      const requireActive = this.presence.beginRead();
      const index = await readIndex(this.secrets);
      if (!index) requireActive();
      return index && (await use(index));
    } catch (error) {
      // Any other error was thrown while handling the secret, and might quote it.
      const fault = error instanceof Fault ? error : new Fault('internal');
      if (fault.code !== 'not-active') this.settings.reportError(fault);
      return failure('unavailable', fault.message);
    }
  }
}
