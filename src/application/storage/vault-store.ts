import { inject, injectable } from 'inversify';
import type { VaultIdentity } from '../../domain/aggregates/vault';
import type { SecretStore } from '../../ports';
import { Fault, toFault } from '../api/fault';
import { PORTS } from '../boundary/tokens';
import { PROBE_ITEM, VAULT_INDEX_ITEMS, VAULT_KEYS_ITEM, vaultPartItem } from './item-names';
import {
  formatIndex,
  MOST_PARTS,
  parseIndex,
  placesIn,
  type Place,
  type VaultIndex,
} from './vault-index';

/** A keychain value must stay under 2 KB. */
const PART_LENGTH = 2_000;
/** Slots are used again, lowest first, so that they can all be found without the index. */
const SLOTS = Array.from({ length: 96 }, (_, index) => index + 1);

export interface Change {
  readonly tag: string;
  /** Its tag in `older`: null if the vault's key is not at hand to work that out. */
  readonly olderTag: string | null;
  /** Encrypts the new value, bound to the number of its write. Null deletes. */
  readonly encrypt: ((write: number) => string) | null;
}

/**
 * The vault's items in the keychain. One write of the index makes each change, so a kill leaves the
 * old value or the new; and the index names every part before it is written.
 *
 * A call that misses its deadline may still land. So its slot or index item is not used again in
 * this process, and of two indexes the one with the higher `write` counts.
 */
@injectable()
export class VaultStore {
  private readonly hung = new Set<string | number>();
  private indexItem: string = VAULT_INDEX_ITEMS[0];
  private lastWrite = 0;
  /** The last write of the index may yet land, and name parts that the index in use calls loose. */
  private unconfirmed = false;

  constructor(@inject(PORTS.secrets) private readonly secrets: SecretStore) {}

  /** Null when it is missing, damaged, or another vault's. */
  async readIndex(identity: VaultIdentity | undefined): Promise<VaultIndex | null> {
    const takesOlder = !identity || identity.upgraded === true;
    let newest: VaultIndex | null = null;
    for (const item of VAULT_INDEX_ITEMS) {
      const index = parseIndex((await this.secrets.get(item)) ?? '');
      const ours = index?.vault === null ? takesOlder : index?.vault === identity?.publicKey;
      if (!index || !ours || (newest && newest.write >= index.write)) continue;
      newest = { ...index, vault: identity?.publicKey ?? null };
      this.indexItem = item;
    }
    return newest;
  }

  /** Resolves the index as written. */
  async writeIndex(index: VaultIndex): Promise<VaultIndex> {
    const item = [this.indexItem, ...VAULT_INDEX_ITEMS].find((each) => !this.hung.has(each));
    this.indexItem = item ?? this.indexItem;
    const written = { ...index, write: (this.lastWrite = this.nextWrite(index)) };
    this.unconfirmed = true;
    await this.watch(this.indexItem, this.secrets.set(this.indexItem, formatIndex(written)));
    this.unconfirmed = false;
    return written;
  }

  /** A missing part shortens the text, which then fails to decrypt. */
  async readCiphertext([slot, parts]: Place): Promise<string> {
    let text = '';
    for (let part = 0; part < parts; part++)
      text += (await this.secrets.get(vaultPartItem(slot, part))) ?? '';
    return text;
  }

  async change(found: VaultIndex, { tag, olderTag, encrypt }: Change): Promise<void> {
    const index = this.unconfirmed ? await this.writeIndex(found) : found;
    const { [tag]: old, ...places } = index.places;
    // Stryker cannot instrument an expression in a pattern's key.
    const olderName = olderTag ?? '';
    const { [olderName]: oldest, ...older } = index.older;
    const loose = [old, oldest].filter((place) => place !== undefined);
    const mayHideOlder = olderTag === null && Object.keys(older).length > 0;
    if (!encrypt && !mayHideOlder && loose.length === 0) return;

    await this.eraseParts(index.loose);
    const place: Place | false = encrypt
      ? await this.writeParts(index, encrypt)
      : mayHideOlder && [0, 0];
    await this.writeIndex({
      ...index,
      places: place ? { ...places, [tag]: place } : places,
      older,
      loose,
    });
    // The change is made. What this cannot erase, the next write or the sign-out will.
    await this.eraseParts(loose).catch(() => undefined);
  }

  /**
   * The key goes first, which ends the secrets; the index last, since it names their parts. If it is
   * damaged, or missing though `expected`, every slot is searched.
   */
  async erase(expected: boolean): Promise<void> {
    const { secrets } = this;
    await secrets.delete(VAULT_KEYS_ITEM);
    const indexes = [];
    for (const item of VAULT_INDEX_ITEMS) {
      const text = await this.readToErase(item);
      if (text !== null) indexes.push(parseIndex(text));
    }
    const lost = indexes.includes(null) || (expected && indexes.length === 0);
    await this.eraseParts(indexes.flatMap((index) => (index ? placesIn(index) : [])));
    if (lost) await this.eraseParts(await this.findParts());
    for (const item of VAULT_INDEX_ITEMS) await this.watch(item, secrets.delete(item));
  }

  private async writeParts(index: VaultIndex, encrypt: (write: number) => string): Promise<Place> {
    const taken = placesIn({ ...index, loose: [] }).map(([slot]) => slot);
    const slot = SLOTS.find((each) => !taken.includes(each) && !this.hung.has(each));
    if (!slot) throw new Fault('keychain');
    const write = this.nextWrite(index);
    const text = encrypt(write);
    const place = [slot, Math.ceil(text.length / PART_LENGTH), write] as const;
    await this.writeIndex({ ...index, loose: [place] });
    for (let part = 0; part < place[1]; part++) {
      const piece = text.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH);
      await this.watch(slot, this.secrets.set(vaultPartItem(slot, part), piece));
    }
    return place;
  }

  /** Last part first, so that whatever a kill leaves of a slot starts at its first part. */
  private async eraseParts(places: readonly Place[]): Promise<void> {
    for (const [slot, parts] of places) {
      for (let part = parts - 1; part >= 0; part--) {
        await this.watch(slot, this.secrets.delete(vaultPartItem(slot, part)));
      }
    }
  }

  private async findParts(): Promise<Place[]> {
    // Where even an item that was never there cannot be read, every part of every slot would seem to exist.
    await this.secrets.delete(PROBE_ITEM);
    await this.secrets.get(PROBE_ITEM);
    const found: Place[] = [];
    for (const slot of SLOTS) {
      let parts = 0;
      const exists = async () => (await this.readToErase(vaultPartItem(slot, parts))) !== null;
      while (parts < MOST_PARTS && (await exists())) parts++;
      found.push([slot, parts]);
    }
    return found;
  }

  /** An item that cannot be read counts as damaged, but only in a keychain that still answers. */
  private async readToErase(item: string): Promise<string | null> {
    try {
      return await this.secrets.get(item);
    } catch (error) {
      if (toFault(error).overdue) throw error;
      await this.secrets.delete(PROBE_ITEM);
      return '';
    }
  }

  private nextWrite({ write }: VaultIndex): number {
    return Math.max(write, this.lastWrite) + 1;
  }

  private async watch(slotOrItem: number | string, call: Promise<void>): Promise<void> {
    try {
      await call;
    } catch (error) {
      if (toFault(error).overdue) this.hung.add(slotOrItem);
      throw error;
    }
  }
}
