import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import type { LockEvent } from '../../domain/events';
import { EMPTY_LEDGER, type Ledger } from '../../domain/ledger';
import { ORIGINS, type Origin } from '../../domain/vocabulary';
import { member, parseJson } from '../../format/canonical';
import { count, hash, hex } from '../../format/event-schema';
import { GENESIS, type Link } from '../../format/record';
import { unknownFields, withField, type UnknownField } from '../../format/unknown-fields';
import { FORMAT_2, FORMAT_3, FORMAT_VERSION, formatFor, formatOf } from '../../format/version';
import type { Random, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { wiping } from '../boundary/wipe';
import { ANCHOR_ITEM } from './item-names';
import { ids, ledgerFromFormat1, ledgerSchema, link } from './ledger-schema';

/** The items of an earlier install, to be erased before this one begins. */
export interface Leftovers {
  readonly pinIds: readonly number[];
  readonly keyIds: readonly number[];
  /** It may have had a vault. */
  readonly vault?: true;
}

/** The keychain's side of the log. One item, so that keys, head and state change together. */
export interface Anchor {
  readonly logId: string;
  readonly sealKey: string;
  readonly signingKey: string;
  readonly origin: Origin;
  /** This install's first sequence number. Records before it came with a backup. */
  readonly firstSeq: number;
  readonly head: Link;
  /** The fold of this install's events through `head`. */
  readonly ledger: Ledger;
  readonly leftovers?: Leftovers;
  /** This install has stored something that a reader of format 2 would get wrong. */
  readonly needsFormat3?: boolean;
  /** A later release's fields, written back as they were. It can tell by `v` that they may be stale. */
  readonly ignored?: readonly UnknownField[];
}

const anchorSchema: z.ZodMiniType<Anchor> = z.object({
  logId: hex(16),
  sealKey: hash,
  signingKey: hash,
  origin: z.enum(ORIGINS),
  firstSeq: count,
  head: link,
  ledger: ledgerSchema,
  leftovers: z.optional(z.object({ pinIds: ids, keyIds: ids, vault: z.optional(z.literal(true)) })),
});

export function createAnchor(random: Random, origin: Origin, lastSeq: number): Anchor {
  return {
    logId: bytesToHex(random.bytes(16)),
    sealKey: wiping(random.bytes(32), bytesToHex),
    signingKey: wiping(random.bytes(32), bytesToHex),
    origin,
    firstSeq: lastSeq + 1,
    head: { seq: lastSeq, hash: GENESIS },
    ledger: EMPTY_LEDGER,
  };
}

export async function readAnchor(
  secrets: SecretStore,
  item = ANCHOR_ITEM,
): Promise<Anchor | 'missing' | 'damaged'> {
  const text = await secrets.get(item);
  if (text === null) return 'missing';
  const stored = parseJson(text);
  const format = formatOf(stored);
  const anchor = format === 'exact' || format === 'open' ? parseAnchor(stored) : null;
  const later = format === 'open' && member(stored, 'v') !== FORMAT_VERSION;
  if (!anchor && (format === 'newer' || later)) throw new Fault('newer-format');
  return anchor ?? 'damaged';
}

/** Whatever its format claims, as far as it can be read. Good for tidying up, and nothing else. */
export async function salvageAnchor(secrets: SecretStore): Promise<Anchor | null> {
  return parseAnchor(parseJson((await secrets.get(ANCHOR_ITEM)) ?? ''));
}

export function writeAnchor(secrets: SecretStore, anchor: Anchor, item = ANCHOR_ITEM) {
  const { ignored = [], needsFormat3, ...known } = anchor;
  return secrets.set(
    item,
    JSON.stringify(ignored.reduce(withField, versioned(known, needsFormat3))),
  );
}

/** Receipt keys and a step-up's details need no later format: an older release may keep them, stale, to no harm. */
function versioned(known: Anchor, needsFormat3 = false) {
  return { ...(needsFormat3 ? FORMAT_3 : FORMAT_2), ...known };
}

/** The anchor after a batch, whose `events` are folded into `ledger`. Any leftovers were erased before it. */
export function advance(anchor: Anchor, events: readonly LockEvent[], head: Link, ledger: Ledger) {
  const needsFormat3 =
    anchor.needsFormat3 === true ||
    ledger.vaultIdentity !== undefined ||
    events.some((event) => formatFor(event).minReader === FORMAT_3.minReader);
  return { ...anchor, head, ledger, needsFormat3, leftovers: undefined };
}

function parseAnchor(stored: unknown): Anchor | null {
  const current =
    member(stored, 'v') === 1
      ? { ...(stored as object), ledger: ledgerFromFormat1(member(stored, 'ledger')) }
      : stored;
  const known = z.safeParse(anchorSchema, current).data;
  if (!known) return null;
  const needsFormat3 = member(stored, 'minReader') === FORMAT_3.minReader;
  const written = versioned(known, needsFormat3);
  // Nearly every anchor is letter for letter as this release writes it, and needs no search.
  const same = JSON.stringify(written) === JSON.stringify(current);
  return { ...known, needsFormat3, ...(!same && { ignored: unknownFields(current, written) }) };
}
