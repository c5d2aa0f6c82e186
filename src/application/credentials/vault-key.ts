import { inject, injectable } from 'inversify';
import * as z from 'zod/mini';
import { publicKeysOf } from '../../domain/credentials';
import { mayHoldVaultKey } from '../../domain/rules/keys';
import { parseJson } from '../../format/canonical';
import { hash } from '../../format/event-schema';
import type { Random, SecretStore } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { Machine } from '../state/machine';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { VAULT_KEYS_ITEM } from '../storage/item-names';
import { EMPTY_INDEX, writeIndex } from '../storage/vault-items';

/** What a real proof yields: the credential's key pair. */
export interface Proof {
  readonly privateKey: Uint8Array;
  readonly publicKey: string;
}

/** The vault's key, encrypted once for each credential, by that credential's public key. */
export interface SealedKey {
  readonly v: 1;
  readonly sender: string;
  readonly copies: Readonly<Record<string, string>>;
}

const LABEL = 'vault key';

/** Holds the vault's key, and only while the app is unlocked. */
@injectable()
export class VaultKey {
  private key: Uint8Array | null = null;

  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.random) private readonly random: Random,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly runState: RunState,
    @inject(Signals) signals: Signals,
  ) {
    signals.changed.listen(() => this.forgetUnlessUnlocked());
  }

  get current(): Uint8Array | null {
    return this.machine.state.ledger.vault === 'ready' ? this.key : null;
  }

  /** Draws the key of a new, empty vault, and seals it to every credential. */
  async create(): Promise<void> {
    const key = (this.key = Uint8Array.from(this.random.bytes(32)));
    await writeIndex(this.secrets, EMPTY_INDEX);
    await this.seal(key, publicKeysOf(this.machine.state.ledger));
  }

  /** Lets a new credential open the vault too. Call it before that credential is recorded. */
  async shareWith(publicKey: string): Promise<void> {
    const { ledger } = this.machine.state;
    if (ledger.vault !== 'ready') return;
    if (!this.key) throw new Error("The vault's key is not in memory.");
    await this.seal(this.key, [...publicKeysOf(ledger), publicKey]);
  }

  /** Null when an unlock has no vault to open. After a prompt, "not found" needs no checking. */
  async readSealed(requireActive?: () => void): Promise<SealedKey | 'missing' | null> {
    const { vault, session } = this.machine.state.ledger;
    if (vault !== 'ready' || session.status !== 'locked') return null;
    const stored = await this.secrets.get(VAULT_KEYS_ITEM);
    if (stored === null) requireActive?.();
    const schema = z.object({ v: z.literal(1), sender: hash, copies: z.record(hash, z.string()) });
    return z.safeParse(schema, parseJson(stored ?? '')).data ?? 'missing';
  }

  /** Null when the proof has no copy, or its copy is damaged. */
  async unseal(
    { sender, copies }: SealedKey,
    proof: Proof | undefined,
  ): Promise<Uint8Array | null> {
    const { agreeKey, decrypt, isCiphertext } = await import('./ciphers');
    const copy = (proof && copies[proof.publicKey]) ?? '';
    if (!proof || !isCiphertext(copy)) return null;
    return decrypt(agreeKey(proof.privateKey, sender, sender, proof.publicKey), LABEL, copy);
  }

  /** Call it once the unlock has been decided. If that opened nothing, the key is wiped. */
  hold(key: Uint8Array): void {
    this.key = key;
    this.forgetUnlessUnlocked();
  }

  private async seal(key: Uint8Array, recipients: string[]): Promise<void> {
    if (recipients.length === 0) return;
    const { agreeKey, createKeyPair, encrypt } = await import('./ciphers');
    const { privateKey, publicKey: sender } = createKeyPair(this.random);
    const copyFor = (recipient: string) =>
      encrypt(agreeKey(privateKey, recipient, sender, recipient), LABEL, key, this.random);
    const copies = Object.fromEntries(recipients.map((each) => [each, copyFor(each)]));
    privateKey.fill(0);
    const sealed: SealedKey = { v: 1, sender, copies };
    await this.secrets.set(VAULT_KEYS_ITEM, JSON.stringify(sealed));
  }

  private forgetUnlessUnlocked(): void {
    const { running, fault } = this.runState;
    if (!this.key || (running && mayHoldVaultKey(this.machine.state, fault !== null))) return;
    this.key.fill(0);
    this.key = null;
  }
}
