import * as z from 'zod/mini';
import { parseJson } from '../../format/canonical';
import { count } from '../../format/event-schema';
import type { SecretStore } from '../../ports';
import { VAULT_INDEX_ITEM, VAULT_KEYS_ITEM, vaultPartItem } from './item-names';

/** A keychain value must stay under 2 KB. */
const PART_LENGTH = 2_000;

/** Where one ciphertext is: its slot, and how many parts it takes. */
type Place = readonly [slot: number, parts: number];

export interface VaultIndex {
  readonly v: 1;
  readonly lastSlot: number;
  /** By a keyed hash of each secret's name. */
  readonly places: Readonly<Record<string, Place>>;
  /** Parts that may exist, and belong to no secret. */
  readonly loose: Place | null;
}

export const EMPTY_INDEX: VaultIndex = { v: 1, lastSlot: 0, places: {}, loose: null };

function indexSchema(): z.ZodMiniType<VaultIndex> {
  const place = z.custom<Place>(
    (value) => z.safeParse(z.array(count).check(z.length(2)), value).success,
  );
  const places = z.record(z.string(), place);
  return z.object({ v: z.literal(1), lastSlot: count, places, loose: z.nullable(place) });
}

/** Null when it is missing or damaged. */
export async function readIndex(secrets: SecretStore): Promise<VaultIndex | null> {
  const stored = parseJson((await secrets.get(VAULT_INDEX_ITEM)) ?? '');
  return z.safeParse(indexSchema(), stored).data ?? null;
}

export function writeIndex(secrets: SecretStore, index: VaultIndex): Promise<void> {
  return secrets.set(VAULT_INDEX_ITEM, JSON.stringify(index));
}

/** A missing part shortens the text, which then fails to decrypt. */
export async function readCiphertext(secrets: SecretStore, [slot, parts]: Place): Promise<string> {
  let text = '';
  for (let part = 0; part < parts; part++)
    text += (await secrets.get(vaultPartItem(slot, part))) ?? '';
  return text;
}

/**
 * Sets or, for null, deletes. One write of the index makes the change, so a kill leaves the old
 * value or the new; and the index names every part before it is written.
 */
export async function replaceCiphertext(
  secrets: SecretStore,
  index: VaultIndex,
  tag: string,
  text: string | null,
): Promise<void> {
  const { [tag]: old = null, ...others } = index.places;
  const places: Record<string, Place> = others;
  const lastSlot = index.lastSlot + 1;
  await eraseParts(secrets, index.loose);
  if (text !== null) {
    const place = (places[tag] = [lastSlot, Math.ceil(text.length / PART_LENGTH)] as const);
    await writeIndex(secrets, { ...index, lastSlot, loose: place });
    for (let part = 0; part < place[1]; part++) {
      const start = part * PART_LENGTH;
      await secrets.set(vaultPartItem(lastSlot, part), text.slice(start, start + PART_LENGTH));
    }
  }
  await writeIndex(secrets, { ...index, lastSlot, places, loose: old });
  // The change is made. What this cannot erase, the next write or the sign-out will.
  await eraseParts(secrets, old).catch(() => undefined);
}

/** The key goes first, which ends the secrets; the index last, since it names their parts. */
export async function eraseVault(secrets: SecretStore): Promise<void> {
  await secrets.delete(VAULT_KEYS_ITEM);
  const { places, loose } = (await readIndex(secrets)) ?? EMPTY_INDEX;
  for (const place of [loose, ...Object.values(places)]) await eraseParts(secrets, place);
  await secrets.delete(VAULT_INDEX_ITEM);
}

async function eraseParts(secrets: SecretStore, place: Place | null): Promise<void> {
  const [slot, parts] = place ?? [0, 0];
  for (let part = 0; part < parts; part++) await secrets.delete(vaultPartItem(slot, part));
}
