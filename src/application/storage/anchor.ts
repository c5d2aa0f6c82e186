import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import { EMPTY_LEDGER, type Ledger } from '../../domain/ledger';
import { ORIGINS, type Origin } from '../../domain/vocabulary';
import { member, parseJson } from '../../format/canonical';
import { count, hash, hex } from '../../format/event-schema';
import { GENESIS, type Link } from '../../format/record';
import { unknownFields, withField, type UnknownField } from '../../format/unknown-fields';
import { formatOf, WRITTEN_AS } from '../../format/version';
import type { Random, SecretStore } from '../../ports';
import { Fault } from '../api/fault';
import { ANCHOR_ITEM } from './item-names';
import { ids, ledgerFromFormat1, ledgerSchema, link } from './ledger-schema';

/** The items of an earlier install, to be erased before this one begins. */
export interface Leftovers {
  readonly pinIds: readonly number[];
  readonly keyIds: readonly number[];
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
  leftovers: z.optional(z.object({ pinIds: ids, keyIds: ids })),
});

export function createAnchor(random: Random, origin: Origin, lastSeq: number): Anchor {
  return {
    logId: bytesToHex(random.bytes(16)),
    sealKey: bytesToHex(random.bytes(32)),
    signingKey: bytesToHex(random.bytes(32)),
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
  const anchor = format === 'known' || format === 'later' ? parseAnchor(stored) : null;
  if (!anchor && (format === 'newer' || format === 'later')) throw new Fault('newer-format');
  return anchor ?? 'damaged';
}

/** Whatever its format claims, as far as it can be read. Good for tidying up, and nothing else. */
export async function salvageAnchor(secrets: SecretStore): Promise<Anchor | null> {
  return parseAnchor(parseJson((await secrets.get(ANCHOR_ITEM)) ?? ''));
}

export function writeAnchor(secrets: SecretStore, anchor: Anchor, item = ANCHOR_ITEM) {
  const { ignored = [], ...known } = anchor;
  return secrets.set(item, JSON.stringify(ignored.reduce(withField, { ...WRITTEN_AS, ...known })));
}

function parseAnchor(stored: unknown): Anchor | null {
  const current =
    member(stored, 'v') === 1
      ? { ...(stored as object), ledger: ledgerFromFormat1(member(stored, 'ledger')) }
      : stored;
  const known = z.safeParse(anchorSchema, current).data;
  if (!known) return null;
  const written = { ...WRITTEN_AS, ...known };
  // Nearly every anchor is letter for letter as this release writes it, and needs no search.
  const same = JSON.stringify(written) === JSON.stringify(current);
  return same ? known : { ...known, ignored: unknownFields(current, written) };
}
