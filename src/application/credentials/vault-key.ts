import { inject, injectable } from 'inversify';
import { hasUnkeyedWayIn, publicKeysOf } from '../../domain/credentials';
import { mayHoldVaultKey } from '../../domain/rules/keys';
import type { Random, SecretStore } from '../../ports';
import { PORTS } from '../boundary/tokens';
import { wiping } from '../boundary/wipe';
import { Machine } from '../state/machine';
import { PresenceTracker } from '../state/presence-tracker';
import { RunState } from '../state/run-state';
import { Signals } from '../state/signals';
import { VAULT_KEYS_ITEM } from '../storage/item-names';
import { Journal } from '../storage/journal';
import { anchorHash } from '../storage/keyed-hash';
import type { Binding, KeyPair } from './ciphers';
import { formatSealedKeys, parseSealedKeys, type SealedKeys } from './sealed-keys';

/** What reads the vault. Writing takes only its public key. */
export interface VaultKeys {
  readonly current?: KeyPair;
  /** For a vault that began in format 2. */
  readonly older?: Uint8Array;
  /** The keychain holds an interim copy. */
  readonly interim?: boolean;
}

const OLDER: Binding = { use: 'vault key', label: 'vault key' };
/** The public key is on record for this session alone, so an ended session's item does not open. */
const bindingOf = (publicKey: string): Binding => ({ ...OLDER, label: `vault key ${publicKey}` });

const secretsOf = (keys: VaultKeys | null) => [keys?.current?.privateKey, keys?.older];

/**
 * Holds the vault's keys, and only while the app is unlocked. A proof yields its credential's key
 * pair, to which they are sealed.
 *
 * A write can come before the user's method has a key pair: during an upgrade, or before the first
 * unlock with the vault on. The keys then get an interim copy, as safe as any keychain item and no
 * safer, which goes as soon as every way in has a key pair.
 */
@injectable()
export class VaultKey {
  private keys: VaultKeys | null = null;

  constructor(
    @inject(PORTS.secrets) private readonly secrets: SecretStore,
    @inject(PORTS.random) private readonly random: Random,
    @inject(Journal) private readonly journal: Journal,
    @inject(Machine) private readonly machine: Machine,
    @inject(RunState) private readonly runState: RunState,
    @inject(PresenceTracker) private readonly presence: PresenceTracker,
    @inject(Signals) signals: Signals,
  ) {
    signals.changed.listen(() => this.forgetUnlessUnlocked());
  }

  get held(): VaultKeys | null {
    return this.machine.state.ledger.vault === 'ready' ? this.keys : null;
  }

  /** Call it once the unlock has been decided. If that opened nothing, the keys are wiped. */
  hold(keys: VaultKeys): void {
    this.replace(keys);
    this.forgetUnlessUnlocked();
  }

  wipeUnlessHeld(keys: VaultKeys | null): void {
    for (const key of secretsOf(keys)) if (!secretsOf(this.keys).includes(key)) key?.fill(0);
  }

  /** Seals a new key pair to every credential, and holds it. An older key stays as it is. */
  async add(current: KeyPair, older?: SealedKeys['older']): Promise<void> {
    const { ledger } = this.machine.state;
    const keys = { current, interim: !older && hasUnkeyedWayIn(ledger) };
    const recipients = publicKeysOf(ledger);
    if (keys.interim || recipients.length > 0) {
      await this.write({ ...(await this.seal(keys, recipients)), older });
    }
    this.hold({ ...keys, older: this.held?.older });
  }

  /** Lets a new credential open the vault too. Call it before that credential is recorded. */
  async shareWith(publicKey: string): Promise<void> {
    const { ledger } = this.machine.state;
    if (ledger.vault !== 'ready') return;
    const keys = this.keys ?? (await this.openInterim());
    if (!keys) throw new Error("The vault's key is not in memory.");
    try {
      await this.write(await this.seal(keys, [...publicKeysOf(ledger), publicKey]));
    } finally {
      this.wipeUnlessHeld(keys);
    }
  }

  /** For an open app. False if the keys are lost. */
  async settle(): Promise<boolean> {
    const keys = this.keys ?? (await this.openInterim());
    if (!keys) return false;
    this.hold(keys);
    const { ledger } = this.machine.state;
    if (!keys.interim || hasUnkeyedWayIn(ledger)) return true;
    const recipients = publicKeysOf(ledger);
    const guarded = { ...keys, interim: false };
    await (recipients.length > 0
      ? this.write(await this.seal(guarded, recipients))
      : this.secrets.delete(VAULT_KEYS_ITEM));
    this.hold(guarded);
    return true;
  }

  /** Whether an unlock has a vault to open. */
  get isSealed(): boolean {
    const { vault, session } = this.machine.state.ledger;
    return vault === 'ready' && session.status === 'locked';
  }

  /** Throws rather than say 'missing' of a read that a locked phone may have spoilt. */
  async readSealed(): Promise<SealedKeys | 'missing'> {
    const requireActive = this.presence.beginRead();
    const stored = await this.secrets.get(VAULT_KEYS_ITEM);
    if (stored === null) requireActive();
    const { current, older } = parseSealedKeys(stored ?? '');
    const { vaultIdentity: identity } = this.machine.state.ledger;
    const needsOlder = !identity || identity.upgraded === true;
    if ((identity && !current) || (needsOlder && !older)) return 'missing';
    return { current: identity && current, older: needsOlder ? older : undefined };
  }

  /** Null when neither the proof nor an interim copy opens them. */
  async unseal({ current, older }: SealedKeys, proof?: KeyPair): Promise<VaultKeys | null> {
    const { decrypt, isCiphertext, unseal } = await import('./ciphers');
    const olderKey = (older && proof && unseal(older, proof, OLDER)) ?? undefined;
    if (older && !olderKey) return null;
    const publicKey = this.machine.state.ledger.vaultIdentity?.publicKey;
    if (!current || !publicKey) return { older: olderKey };

    const binding = bindingOf(publicKey);
    const { interim } = current;
    const privateKey =
      (proof && unseal(current, proof, binding)) ??
      (interim && isCiphertext(interim)
        ? wiping(this.interimKey(), (key) => decrypt(key, binding.label, interim))
        : null);
    if (privateKey)
      return { current: { privateKey, publicKey }, older: olderKey, interim: !!interim };
    olderKey?.fill(0);
    return null;
  }

  private async openInterim(): Promise<VaultKeys | null> {
    const sealed = await this.readSealed();
    return sealed === 'missing' ? null : this.unseal(sealed);
  }

  private async seal(
    { current, older, interim }: VaultKeys,
    recipients: string[],
  ): Promise<SealedKeys> {
    const { encrypt, seal } = await import('./ciphers');
    const { random } = this;
    const sealedOlder = older && seal(recipients, OLDER, older, random);
    if (!current) return { older: sealedOlder };
    const binding = bindingOf(current.publicKey);
    const copy = interim
      ? wiping(this.interimKey(), (key) => encrypt(key, binding.label, current.privateKey, random))
      : undefined;
    const sealed = seal(recipients, binding, current.privateKey, random);
    return { current: { ...sealed, interim: copy }, older: sealedOlder };
  }

  private write(sealed: SealedKeys): Promise<void> {
    return this.secrets.set(VAULT_KEYS_ITEM, formatSealedKeys(sealed));
  }

  private interimKey(): Uint8Array {
    return anchorHash(this.journal.anchor, 'interim-key');
  }

  private forgetUnlessUnlocked(): void {
    const { running, fault } = this.runState;
    if (!this.keys || (running && mayHoldVaultKey(this.machine.state, fault !== null))) return;
    this.replace(null);
  }

  private replace(keys: VaultKeys | null): void {
    const before = this.keys;
    this.keys = keys;
    this.wipeUnlessHeld(before);
  }
}
